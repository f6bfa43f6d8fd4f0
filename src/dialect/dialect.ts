import { BEHAVIOURS, type Behaviour } from './behaviours.ts';
import type { Rules } from './rules.ts';

/** One column of the table of behaviours: which of them a set of rules has. */
export type Dialect = { readonly [Name in keyof typeof BEHAVIOURS]: boolean } & { readonly rules: Rules };

const DIALECTS = new Map<Rules, Dialect>();

export function dialectOf(rules: Rules): Dialect {
  let dialect = DIALECTS.get(rules);
  if (!dialect) {
    const column = Object.entries<Behaviour>(BEHAVIOURS).map(([name, holders]) => [name, holders.includes(rules)]);
    dialect = Object.fromEntries([['rules', rules], ...column]) as Dialect;
    DIALECTS.set(rules, dialect);
  }
  return dialect;
}
