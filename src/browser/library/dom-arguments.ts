/** Replaces the DOM nodes among the library's arguments by their markup, so that the rest is the same as in Node. */

import { parseSource } from '../../api/parse.ts';
import type * as Base from '../../api/types.ts';
import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import type { NAMELESS } from '../../host/policy.ts';
import { type ResultText, toDocument, toFragment } from '../dom-results.ts';
import { isNode, uriOfNode, xmlOf } from '../dom-sources.ts';
import { BROWSER } from './platform.ts';
import type { DomOptions, Input, Serialized, Source, WithDom } from './types.ts';

type Role = keyof typeof NAMELESS;

export function plainSource(source: Source, role: Role): Base.Source;
export function plainSource(source: Input, role: Role): Base.Source | Base.Document;
export function plainSource(source: Input | undefined, role: Role): Base.Source | Base.Document | undefined;
export function plainSource(source: unknown, role: Role): unknown {
  const { content, uri }: { content?: unknown; uri?: unknown } = isNode(source) ? { content: source } : Object(source);
  return isNode(content) ? { content: xmlOf(content), uri: uri ?? uriOfNode(content, role) } : source;
}

/**
 * Like `plainSource`, for a member of a list. Documents that scripts have made would all get the same made-up name, so
 * it is numbered.
 */
function plainMember(source: Source, role: Role, index: number): Base.Source {
  if (!isNode(source)) return plainSource(source, role);
  return { content: xmlOf(source), uri: uriOfNode(source, role).replace(/\)$/, `-${index + 1})`) };
}

export function plainRules(rules: Source | readonly Source[]): Base.RuleSources {
  if (!Array.isArray(rules)) return plainSource(rules as Source, 'rules');
  return rules.map((each, index) => plainMember(each, 'rules', index));
}

function plainParameters(parameters: NonNullable<DomOptions['parameters']>): Base.Named<Base.Value> {
  const entries = Object.entries(parameters).map(([name, value], index) => [
    name,
    isNode(value) ? parseSource(plainMember(value, 'input', index), {}, BROWSER) : value,
  ]);
  return Object.fromEntries(entries);
}

function plainAnswer(answer: unknown): unknown {
  if (answer instanceof Promise) return answer.then(plainAnswer);
  return isNode(answer) ? xmlOf(answer) : answer;
}

/** An option of the wrong kind is left as it is, for the library to refuse. */
export function plainOptions<Options>(options: WithDom<Options>): Options {
  if (typeof options !== 'object' || options === null) return options;
  const { parameters, resolve, packages, validate, inputs, onResult }: DomOptions = options;
  const plain: Record<string, unknown> = { ...options };
  if (parameters && typeof parameters === 'object') plain.parameters = plainParameters(parameters);
  if (typeof resolve === 'function') plain.resolve = (uri: string) => plainAnswer(resolve(uri));
  if (Array.isArray(packages)) plain.packages = packages.map((each, i) => plainMember(each, 'stylesheet', i));
  if (validate) plain.validate = plainRules(validate);
  if (Array.isArray(inputs)) plain.inputs = inputs.map((each) => plainSource(each, 'input'));
  if (typeof onResult === 'function')
    plain.onResult = (uri: string, result: Base.Serialized) => onResult(uri, withDom(result));
  return plain as Options;
}

function wellFormed<T>(parse: () => T): T {
  try {
    return parse();
  } catch (thrown) {
    if (!(thrown instanceof DOMException) || thrown.name !== 'SyntaxError') throw thrown;
    return fail(Code.NotWellFormed, 'the result is not well-formed XML, so it cannot become nodes');
  }
}

/** Drops the line break that ends a serialized result, which would become a text node of its own. */
function forParser({ text, method }: Base.Serialized): ResultText {
  return { text: method === 'text' ? text : text.replace(/>\n$/, '>'), method };
}

export function withDom<T extends Base.Serialized>(result: T): T & Serialized {
  return Object.assign(result, {
    toFragment: (owner = document) => wellFormed(() => toFragment(forParser(result), owner)),
    toDocument: () => toDocument(forParser(result)),
  });
}
