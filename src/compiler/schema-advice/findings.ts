/** The wording of the findings. */
import { Advice } from '../../diagnostics/codes.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { describeNamespace, shortName } from '../../schema/components/names.ts';
import { alternatives } from '../../schema/wording.ts';
import { Kind } from '../../tree/kind.ts';
import { quoted } from '../../xdm/describe.ts';
import type { Finding } from '../ir/schema-finding.ts';
import type { SyntaxOf } from '../xpath/syntax.ts';
import type { Classes } from './input-model.ts';
import { enumerationOf, type Key, objectionTo } from './keys.ts';

const MOST_NAMED = 4;

/** Names some classes, as in "<order> or <line>". Undefined if there are many, or if some have no name. */
export function describe(classes: Classes): string | undefined {
  const labels = [...classes].map(({ kind, name }) => {
    if (!name) return kind === Kind.Document ? 'the document node' : undefined;
    return kind === Kind.Element ? `<${shortName(name)}>` : `@${shortName(name)}`;
  });
  const distinct = [...new Set(labels)];
  return distinct.length <= MOST_NAMED && distinct.every((each) => each !== undefined)
    ? alternatives(distinct)
    : undefined;
}

/** A hint at a misspelling. The schema lists all the candidates, so a looser likeness will do than elsewhere. */
function nearest(word: string, candidates: readonly string[]): string | undefined {
  const namesake = candidates.find((each) => each !== word && each.toLowerCase() === word.toLowerCase());
  return namesake ? `did you mean ${namesake}?` : didYouMean(word, candidates, Math.floor(word.length / 2));
}

/** Undefined if some node of the subject's classes can be equal to the key. */
export function impossibleKey({ value, syntax }: Key, subject: Classes): Finding | undefined {
  const objections = [...subject].map((each) => objectionTo(value, each));
  if (objections.length === 0 || objections.includes(undefined)) return undefined;
  const lists = [...subject].map(enumerationOf);
  const values = [...new Set(lists.flatMap((list) => list?.map(({ text }) => text) ?? []))];
  const expected = lists.includes(undefined)
    ? [...new Set(objections as string[])]
    : values.map((each) => quoted(each));
  const shown = typeof value === 'string' ? quoted(value) : value;
  return {
    code: Advice.ImpossibleKey,
    message: `${describe(subject) ?? 'this'} is never ${shown} in a valid input: expected ${alternatives(expected)}`,
    hint: typeof value === 'string' ? nearest(value, values) : undefined,
    span: syntax.span,
  };
}

/** `candidates` are all that the step's axis leads to from the `origins`. */
export function impossibleStep({ axis, test, span }: SyntaxOf<'step'>, origins: Classes, candidates: Classes): Finding {
  const { kind, uri, local = '*' } = test;
  const names = [...candidates].flatMap((each) => (each.kind === kind && each.name) || []);
  const namesake = names.find((name) => name.local === local);
  const noun = kind === Kind.Attribute ? 'an attribute' : 'an element';
  const relation = axis === 'child' ? 'in' : axis === 'attribute' ? 'on' : `on the ${axis} axis of`;
  const origin = describe(origins);
  const what = local === '*' ? `in ${describeNamespace(uri ?? '')}` : `named ${local}`;
  const locals = names.filter((name) => name.uri === (uri ?? name.uri)).map((name) => name.local);
  return {
    code: Advice.ImpossibleStep,
    message: `no valid input has ${noun} ${what} ${origin ? `${relation} ${origin}` : 'here'}`,
    hint: namesake
      ? `the schema has ${local} in ${describeNamespace(namesake.uri)}; this one is in ${describeNamespace(uri ?? '')}`
      : nearest(local, locals),
    span,
  };
}
