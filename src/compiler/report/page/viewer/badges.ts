import { type Content, span } from './dom.ts';
import type { Decision, Report } from './report.ts';
import { plural } from './words.ts';

/** The strategy, and what in a decision asks for attention. */
export function badges(decision: Decision, { data }: Report): Content {
  const { strategy, branches, live, covered, runs, warnings } = decision;
  const dead = branches.filter(({ status, implicit }) => status !== 'live' && !implicit).length;
  const missed = live.length - covered;
  return [
    span(`badge ${strategy}`, strategy),
    dead > 0 && span('badge', `${dead} pruned`),
    warnings.length > 0 && span('badge warning', plural(warnings.length, 'warning')),
    data.counted && runs > 0 && missed > 0 && span('badge never', `${plural(missed, 'branch', 'branches')} never ran`),
  ];
}

export function timesReached({ runs }: Decision, { data }: Report): Content {
  const often = runs === 1 ? 'once' : plural(runs, 'time');
  return data.counted && span('quiet', runs === 0 ? 'never reached' : `reached ${often}`);
}
