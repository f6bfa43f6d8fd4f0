import { XsltError } from '../diagnostics/error.ts';
import type { Context } from '../runtime/context.ts';
import type { StaticSite } from '../runtime/program.ts';
import { serializeToString } from '../serialize/items.ts';
import type { QName } from '../xdm/atomic.ts';
import { count, type Sequence } from '../xdm/sequence.ts';
import { define, type Topic } from './definition.ts';

function error(code?: QName | null, description = 'error() was called', value: Sequence = null): never {
  const raised = new XsltError(code?.local ?? 'FOER0000', description);
  if (code) {
    raised.namespace = code.uri;
    raised.prefix = code.prefix;
  }
  raised.value = value;
  throw raised;
}

function trace({ run }: Context, _: StaticSite, value: Sequence, label?: string): Sequence {
  const values = { method: 'adaptive', 'item-separator': ', ', 'omit-xml-declaration': 'yes' };
  const text = count(value) === 0 ? '()' : serializeToString(value, { values });
  run.environment.trace(label ? `${label}: ${text}` : text);
  return value;
}

/** Functions and Operators 3.1, chapter 3. */
export const errorFunctions: Topic = () => [
  define(
    `fn:error($code as xs:QName? := absent, $description as xs:string := absent,
      $error-object as item()* := absent) as xs:error`,
    error,
    { acts: true },
  ),
  define('fn:trace($value as item()*, $label as xs:string := absent) as item()*', trace, {
    contextual: true,
    acts: true,
    sight: 'subtree',
  }),
];
