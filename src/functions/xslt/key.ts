import { define, type Topic } from '../definition.ts';

/** Only the signatures are here. `compiler/lower/expressions/static-functions.ts` compiles the calls. */
export const keyFunctions: Topic = () => [
  define('fn:key($key-name as xs:string, $key-value as xs:anyAtomicType*) as node()*', undefined, {
    since: 'only-1.0',
  }),
  define('fn:key($key-name as xs:string, $key-value as xs:anyAtomicType*, $top as node() := absent) as node()*'),
];
