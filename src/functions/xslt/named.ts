import { define, type Topic } from '../definition.ts';
import { streamAvailable } from './stream-available.ts';
import { availableSystemProperties } from './system-properties.ts';

const VERSION_1 = { since: '1.0' } as const;

/** The functions about the processor and the stylesheet's declarations. `ir/xpath/static-functions.ts` compiles most. */
export const namedFunctions: Topic = () => [
  define('fn:key($key-name as xs:string, $key-value as xs:anyAtomicType*) as node()*', undefined, {
    since: 'only-1.0',
  }),
  define('fn:key($key-name as xs:string, $key-value as xs:anyAtomicType*, $top as node() := absent) as node()*'),
  define('fn:function-available($function-name as xs:string) as xs:boolean', undefined, { since: 'only-1.0' }),
  define('fn:function-available($function-name as xs:string, $arity as xs:integer := absent) as xs:boolean'),
  define('fn:element-available($element-name as xs:string) as xs:boolean', undefined, VERSION_1),
  define('fn:type-available($type-name as xs:string) as xs:boolean'),
  define('fn:system-property($property-name as xs:string) as xs:string', undefined, VERSION_1),
  define('fn:available-system-properties() as xs:QName*', availableSystemProperties),
  define('fn:stream-available($uri as xs:string?) as xs:boolean', streamAvailable, { contextual: true }),
  define('fn:accumulator-before($name as xs:string) as item()*'),
  define('fn:accumulator-after($name as xs:string) as item()*'),
];
