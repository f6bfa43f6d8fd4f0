import { Is, type StaticType } from '../ir/static-type.ts';
import { asObject } from './javascript.ts';
import type { Writer } from './writer.ts';

/** A node as a tree and an index, both simple code. If it is `optional`, the index may be negative. */
export interface NodeValue {
  readonly form: 'node';
  readonly tree: string;
  readonly index: string;
  readonly optional: boolean;
}

/**
 * Code for a value, and how the value is represented. A `sequence` is a `Sequence`, or a host value. A `double` or
 * an `untyped` is a bare number or string, or null if it is `optional`.
 */
export interface CodeValue {
  readonly form: 'sequence' | 'double' | 'untyped';
  readonly code: string;
  readonly optional: boolean;
  /** Whether the sequence is known to be held as an array. */
  readonly isArray?: boolean;
}

export type Value = NodeValue | CodeValue;

export function sequenceValue(code: string, optional = false): CodeValue {
  return { form: 'sequence', code, optional };
}

export function arrayValue(code: string): CodeValue {
  return { form: 'sequence', code, optional: true, isArray: true };
}

export function nodeValue(tree: string, index: string, optional = false): NodeValue {
  return { form: 'node', tree, index, optional };
}

/** The form in which calls return, and temporaries hold, values of a type. */
export function naturalForm({ items, max }: StaticType): CodeValue['form'] {
  return max > 1 ? 'sequence' : items === Is.Double ? 'double' : items === Is.Untyped ? 'untyped' : 'sequence';
}

export function naturalValue(code: string, type: StaticType): CodeValue {
  return { form: naturalForm(type), code, optional: type.min === 0 };
}

/** The same value, stored in a constant if need be, so that its code can be used many times. */
export function pinned(writer: Writer, hint: string, value: Value): Value {
  return value.form === 'node' ? value : { ...value, code: writer.pin(hint, value.code) };
}

/** Code for the value as a `Sequence`. */
export function boxed(writer: Writer, value: Value): string {
  if (value.form === 'sequence') return value.code;
  if (value.form === 'node') {
    const node = `new ${writer.runtime('XNode')}(${value.tree}, ${value.index})`;
    return value.optional ? `(${value.index} < 0 ? null : ${node})` : node;
  }
  const box = `new ${writer.runtime(value.form === 'double' ? 'Double' : 'Untyped')}`;
  if (/^[\d.]+$/.test(value.code)) return writer.constant('number', `${box}(${value.code})`);
  if (!value.optional) return `${box}(${value.code})`;
  const code = writer.pin('value', value.code);
  return `(${code} === null ? null : ${box}(${code}))`;
}

/** Code for the value in a given form, which its static type must allow. */
export function inForm(writer: Writer, value: Value, form: CodeValue['form']): string {
  if (value.form === form) return value.code;
  const code = boxed(writer, value);
  if (form === 'sequence' || code === 'null') return code;
  return value.optional ? `${writer.runtime('bareValue')}(${code})` : `${asObject(code)}.value`;
}

/** A value that is known to be one node, as a tree and an index. */
export function asNode(writer: Writer, value: Value): NodeValue {
  if (value.form === 'node') return value;
  const node = asObject(writer.pin('node', boxed(writer, value)));
  return nodeValue(`${node}.tree`, `${node}.index`);
}

/** Code for whether a pinned value of at most one item has that item. */
export function isPresent(value: Value): string {
  return value.form === 'node' ? `${value.index} >= 0` : `${value.code} !== null`;
}
