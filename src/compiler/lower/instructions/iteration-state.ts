import type { Variable } from '../../ir/expr.ts';
import { ANY, type StaticType, staticTypeOf } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { ancestorsOf } from './ancestors.ts';

/** The variable that holds the run-time state of each `xsl:iterate`. */
export class Iterations {
  readonly states = new Map<StyleElement, Variable>();
}

export function parameterType({ declaredType }: StyleElement): StaticType {
  return declaredType ? staticTypeOf(declaredType) : ANY;
}

/** The `xsl:iterate` in whose body an instruction is in a tail position (XSLT 3.0, 7.2). */
export function enclosingIteration(
  instruction: StyleElement,
  scope: Scope,
): { iterate: StyleElement; state: Variable } {
  const { states } = packageOf(scope).state(Iterations);
  for (let at = instruction; at.parent; at = at.parent) {
    const { parent } = at;
    const isBranch = parent.is('choose') || parent.is('switch') || at.is('catch');
    if (!isBranch && parent.childrenExcept('fallback', 'catch').at(-1) !== at) break;
    const state = states.get(parent);
    if (state) return { iterate: parent, state };
    if (!['if', 'choose', 'switch', 'when', 'otherwise', 'try', 'catch'].some((local) => parent.is(local))) break;
  }
  const code = ancestorsOf(instruction).some((each) => each.is('iterate')) ? 'XTSE3120' : 'XTSE0010';
  return instruction.fail(code, `xsl:${instruction.name.local} must be the last thing that xsl:iterate does`);
}
