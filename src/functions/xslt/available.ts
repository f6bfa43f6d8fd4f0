import { define, type Topic } from '../definition.ts';

/** Only the signatures are here. `compiler/lower/expressions/static-functions.ts` compiles the calls. */
export const availabilityFunctions: Topic = () => [
  define('fn:function-available($function-name as xs:string) as xs:boolean', undefined, { since: 'only-1.0' }),
  define('fn:function-available($function-name as xs:string, $arity as xs:integer := absent) as xs:boolean'),
  define('fn:element-available($element-name as xs:string) as xs:boolean', undefined, { since: '1.0' }),
  define('fn:type-available($type-name as xs:string) as xs:boolean'),
];
