import { fail } from '../../../diagnostics/error.ts';
import type { AccumulatorManifest, UnitId } from '../../../runtime/program.ts';
import { ANY_SEQUENCE } from '../../../xdm/sequence-type.ts';
import { tokens } from '../../../xml/characters.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { Is, one, staticTypeOf } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { withSingleton } from '../compilation.ts';
import { convert } from '../conversion.ts';
import { groupDeclarations, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { lowerMatches } from '../patterns/pattern.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

class DeclaredAccumulators {
  readonly byName = new Map<string, StyleElement>();

  constructor(owner: Package) {
    const groups = groupDeclarations(owner.declarations('accumulator'), (element) => expanded(element.declaredName));
    for (const [key, namesakes] of groups) this.byName.set(key, winner(namesakes, 'XTSE3350').element);
  }
}

/** The accumulators that an element's `use-accumulators` names, by `Q{uri}local`. Undefined means all. */
export function usedAccumulators(element: StyleElement, owner: Package): string[] | undefined {
  const attribute = element.attribute('use-accumulators');
  if (!attribute) return [];
  const invalid = (why: string): never => fail('XTSE3300', why, attribute.span);
  const list = tokens(attribute.value);
  if (list.includes('#all')) return list.length === 1 ? undefined : invalid('#all cannot be listed with other names');
  const known = owner.state(DeclaredAccumulators).byName;
  const keys = list.map((token) => {
    const key = element.isName(token) ? expanded(element.qname(attribute, token)) : '';
    return known.has(key) ? key : invalid(`there is no accumulator named ${token}`);
  });
  return new Set(keys).size < keys.length ? invalid('an accumulator is listed twice') : keys;
}

function lowerAccumulator(element: StyleElement, owner: Package): AccumulatorManifest {
  const { compilation } = owner;
  const label = `accumulator ${lexical(element.declaredName)}`;
  const type = element.declaredType ?? ANY_SEQUENCE;
  const converted = (value: Expr): Expr =>
    convert(value, type, { code: 'XPTY0004', role: `the value of the ${label}` }, element.settings);

  const idOf = (part: string): UnitId => owner.unitId('accumulator', expanded(element.declaredName), part);
  const root = new Variable('root', one(Is.Node));
  const initial = compilation.unit(label, element.span, false, [root], [], idOf('initial'));
  initial.body = owner.lowerBody(element, () =>
    withSingleton(root, owner.scope(initial, element), (scope) =>
      converted(lowerXPath(element, element.required('initial-value'), scope)),
    ),
  );

  const lowerPhase = (phase: string): UnitId | undefined => {
    const rules = element.elements().filter((rule) => (rule.token('phase') ?? 'start') === phase);
    if (rules.length === 0) return undefined;
    const [node, value] = [new Variable('node', one(Is.Parent | Is.Child)), new Variable('value', staticTypeOf(type))];
    const unit = compilation.unit(label, element.span, false, [node], [value], idOf(phase));
    const scope = owner.scope(unit, element);
    unit.body = owner.lowerBody(element, () => {
      const branches = rules.reverse().map((rule) => ({
        test: lowerMatches(rule, rule.required('match'), node, scope),
        body: withSingleton(node, scope.withLocal('Q{}value', value), (inner) => {
          const select = rule.attribute('select');
          if (!select)
            return converted(ir.capture('sequence', lowerSequenceConstructor(rule, inner), rule.settings.baseUri));
          if (rule.children.length > 0)
            rule.fail('XTSE0010', 'xsl:accumulator-rule has both a select attribute and content');
          return converted(lowerXPath(rule, select, inner));
        }),
      }));
      return ir.decision(branches, ir.ref(value));
    });
    return unit.id;
  };
  return { initial: initial.id, start: lowerPhase('start'), end: lowerPhase('end') };
}

export function lowerAccumulators(owner: Package): Record<string, AccumulatorManifest> {
  const { byName } = owner.state(DeclaredAccumulators);
  return Object.fromEntries([...byName].map(([key, element]) => [key, lowerAccumulator(element, owner)]));
}
