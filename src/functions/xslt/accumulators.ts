import { define, type Topic } from '../definition.ts';

/** Only the signatures are here. `compiler/lower/expressions/static-functions.ts` compiles the calls. */
export const accumulatorFunctions: Topic = () => [
  define('fn:accumulator-before($name as xs:string) as item()*'),
  define('fn:accumulator-after($name as xs:string) as item()*'),
];
