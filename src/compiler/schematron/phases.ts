import { attributeOf, childrenOf, type Element, indexBy, isAbstract, referredTo, type Written } from './element.ts';

/** What one validation uses of a schema. */
export interface Selection {
  /** Undefined if all the patterns are active. */
  readonly phase: Element | undefined;
  readonly active: readonly Element[];
  readonly inactive: readonly Element[];
}

/** The patterns of the phase with a name, or with none those of the schema's default phase. */
export function selectPhase(schema: Element, name = '#DEFAULT'): Selection {
  const patterns = childrenOf(schema, 'pattern', 'group').filter((pattern) => !isAbstract(pattern));
  const phases = indexBy('id', childrenOf(schema, 'phase'));
  // Real schemas give two patterns the same id, so a phase takes all that have it.
  const idOf = (pattern: Element): string => attributeOf(pattern, 'id')?.value.trim() ?? '';
  const byId = new Map(patterns.map((pattern) => [idOf(pattern), pattern]));
  const idsIn = (phase: Element): string[] =>
    childrenOf(phase, 'active').map((active) =>
      idOf(referredTo(attributeOf(active, 'pattern') as Written, byId, 'pattern')),
    );
  const wanted = name === '#DEFAULT' ? attributeOf(schema, 'defaultPhase') : { value: name, span: schema.span };
  if (!wanted || wanted.value.trim() === '#ALL') return { phase: undefined, active: patterns, inactive: [] };
  const phase = referredTo(wanted, phases, 'phase');
  const ids = new Set(idsIn(phase));
  return {
    phase,
    active: patterns.filter((pattern) => ids.has(idOf(pattern))),
    inactive: patterns.filter((pattern) => !ids.has(idOf(pattern))),
  };
}
