import { type Kind, Tag } from '../../tree/kind.ts';
import type { NodeTest } from '../ir/expr.ts';
import { Is, kindsIn } from '../ir/static-type.ts';
import type { Generator } from './generator.ts';
import { quote } from './javascript.ts';
import type { NodeValue } from './value.ts';

function tagConstant(g: Generator, kind: Kind, uri: string, local: string): string {
  return g.constant(local, `link.tag(${kind}, ${quote(uri)}, ${quote(local)})`);
}

/** Code for whether a node passes one of the tests, given the kinds that it can be. Undefined if it always does. */
export function passes(
  g: Generator,
  { tree, index }: NodeValue,
  tests: readonly NodeTest[],
  possible: number,
): string | undefined {
  const tag = `${tree}.tag[${index}]`;
  const isKind = (kinds: number): string => {
    const [kind, ...others] = kindsIn(kinds);
    const isUnnamed = !(kinds & (Is.Element | Is.Attribute | Is.ProcessingInstruction | Is.Namespace));
    if (others.length > 0) return `(${kinds} >> (${tag} & ${Tag.KindMask}) & 1) === 1`;
    return isUnnamed ? `${tag} === ${kind}` : `(${tag} & ${Tag.KindMask}) === ${kind}`;
  };
  let anyName = 0;
  const alternatives: string[] = [];
  for (const { kinds, uri, local } of tests) {
    const reachable = kinds & possible;
    if (uri === undefined && local === undefined) {
      anyName |= reachable;
    } else if (uri !== undefined && local !== undefined) {
      for (const kind of kindsIn(reachable)) alternatives.push(`${tag} === ${tagConstant(g, kind, uri, local)}`);
    } else if (reachable) {
      const part = uri === undefined ? 'local' : 'uri';
      alternatives.push(`(${isKind(reachable)} && ${tree}.name(${index}).${part} === ${quote(uri ?? local ?? '')})`);
    }
  }
  if (anyName === possible) return undefined;
  if (anyName) alternatives.push(isKind(anyName));
  return alternatives.length > 1 ? `(${alternatives.join(' || ')})` : (alternatives[0] ?? 'false');
}

/**
 * The name of a constant with the tag that the tests match. Undefined unless they match just one name, of this kind.
 */
export function onlyTag(g: Generator, kind: Kind, tests: readonly NodeTest[]): string | undefined {
  const [{ kinds, uri, local }] = tests;
  if (tests.length > 1 || !(kinds & (1 << kind)) || uri === undefined || local === undefined) return undefined;
  return tagConstant(g, kind, uri, local);
}
