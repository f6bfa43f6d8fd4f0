import { XsltError } from '../../diagnostics/error.ts';
import { quoted } from '../../xdm/describe.ts';
import type { ValueConstraint } from '../components/declarations.ts';
import type { SimpleType } from '../components/types.ts';
import { parseValue } from '../values/parse-value.ts';
import { Fault } from '../values/simple-value.ts';
import type { SchemaElement } from './schema-element.ts';

export function valueConstraintOf(element: SchemaElement): ValueConstraint | undefined {
  element.forbidBoth(`src-${element.kind}.1`, 'default', 'fixed');
  const attribute = element.has('fixed') ? 'fixed' : 'default';
  const text = element.text(attribute);
  if (text === undefined) return undefined;
  return {
    isFixed: attribute === 'fixed',
    text,
    namespaces: element.written.namespaces,
    span: element.span(attribute),
  };
}

export function checkValueConstraint(
  { isFixed, text, namespaces, span }: ValueConstraint,
  type: SimpleType,
  code: string,
): void {
  const value = parseValue(type, text, namespaces);
  if (!(value instanceof Fault)) return;
  const message = `the ${isFixed ? 'fixed' : 'default'} value is ${quoted(text)}: expected ${value.expected}`;
  throw new XsltError(code, message, span).note(value.hint);
}
