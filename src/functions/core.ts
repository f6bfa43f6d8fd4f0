import { define, type Topic } from './definition.ts';

const VERSION_1 = { since: '1.0' } as const;

/** The functions that are always compiled in place, by `compiler/lower/expressions/inline-functions.ts`. */
export const coreFunctions: Topic = () => [
  define('fn:position() as xs:integer', undefined, VERSION_1),
  define('fn:last() as xs:integer', undefined, VERSION_1),
  define('fn:current() as item()', undefined, { ...VERSION_1, xslt: true }),
  define('fn:true() as xs:boolean', undefined, VERSION_1),
  define('fn:false() as xs:boolean', undefined, VERSION_1),
  define('fn:boolean($arg as item()*) as xs:boolean', undefined, VERSION_1),
  define('fn:not($arg as item()*) as xs:boolean', undefined, VERSION_1),
  define('fn:count($arg as item()*) as xs:integer', undefined, VERSION_1),
  define('fn:string($arg as item()? := .) as xs:string', undefined, VERSION_1),
  define('fn:concat($arg1 as xs:anyAtomicType?, $arg2 as xs:anyAtomicType?, ...) as xs:string', undefined, VERSION_1),
  define('fn:exists($arg as item()*) as xs:boolean'),
  define('fn:empty($arg as item()*) as xs:boolean'),
  define('fn:head($arg as item()*) as item()?'),
  define('fn:data($arg as item()* := .) as xs:anyAtomicType*'),
  define('fn:default-collation() as xs:string'),
];
