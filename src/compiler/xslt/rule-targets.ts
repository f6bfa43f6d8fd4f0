import { Kind } from '../../tree/kind.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { Settings } from './settings.ts';

/** An upper bound on what a pattern matches. */
export interface RuleTargets {
  /** By `Q{uri}local`. */
  elements: string[];
  /** What else it may match: items other than elements, any item, or (if undefined) nothing. */
  others: 'non-elements' | 'any' | undefined;
}

const NAME = '[A-Za-z_\\u00c0-\\uffff][\\w.\\u00c0-\\uffff-]*';
const EARLIER_STEPS = `^\\s*/{0,2}\\s*(?:(?:${NAME}:)?(?:${NAME}|\\*)\\s*//?\\s*)*`;
const ENDS_WITH_NAME = new RegExp(`${EARLIER_STEPS}(?:(${NAME}):)?(${NAME})\\s*$`);
const ENDS_WITH_NON_ELEMENT = new RegExp(
  `${EARLIER_STEPS}(?:@(?:${NAME}:)?(?:${NAME}|\\*)|(?:text|comment|processing-instruction)\\(\\s*\\))\\s*$|^\\s*/\\s*$`,
);

const ANY: RuleTargets = { elements: [], others: 'any' };

/**
 * Tells what a pattern can match from its text alone, since parsing the thousands in a large stylesheet would take
 * longer than a small job. Only plain paths, with any predicates, are understood. Other patterns may match anything.
 */
export function ruleTargets(pattern: string, { namespaces, defaultElementNamespace }: Settings): RuleTargets {
  // A comment or a URI in braces could hold a quote or a bracket of its own.
  if (/\(:|[{`]/.test(pattern)) return ANY;
  const targets: RuleTargets = { elements: [], others: undefined };
  for (const alternative of withoutPredicates(pattern).split('|')) {
    const named = ENDS_WITH_NAME.exec(alternative);
    if (named) {
      const uri = named[1] ? namespaces.lookup(named[1]) : defaultElementNamespace;
      if (named[1] && !uri) return ANY;
      targets.elements.push(`Q{${uri}}${named[2]}`);
    } else if (ENDS_WITH_NON_ELEMENT.test(alternative)) targets.others = 'non-elements';
    else return ANY;
  }
  return targets;
}

/** The `Q{uri}local` of the named steps in each alternative of a pattern whose only targets are `elements`. */
export function namedSteps(pattern: string, settings: Settings): string[][] {
  return withoutPredicates(pattern)
    .split('|')
    .map((alternative) => alternative.split('/').flatMap((step) => ruleTargets(step, settings).elements));
}

const CHILD_KINDS = [Kind.Element, Kind.Text, Kind.Comment, Kind.ProcessingInstruction];
const KIND_TESTS = new Map([
  ['*', [Kind.Element]],
  ['@*', [Kind.Attribute]],
  ['text()', [Kind.Text]],
  ['comment()', [Kind.Comment]],
  ['processing-instruction()', [Kind.ProcessingInstruction]],
  ['node()', CHILD_KINDS],
]);

/** If a pattern or an expression only lists kinds of nodes, as `@* | text()` does, a bit for each kind. */
export function kindsTested(text: string): number | undefined {
  let kinds = 0;
  for (const alternative of text.split('|')) {
    const tested = KIND_TESTS.get(trimSpace(alternative));
    if (!tested) return undefined;
    for (const kind of tested) kinds |= 1 << kind;
  }
  return kinds;
}

function withoutPredicates(pattern: string): string {
  let text = pattern.replace(/"[^"]*"|'[^']*'/g, ' ');
  for (let before = ''; text !== before && text.includes('['); ) {
    before = text;
    text = text.replace(/\[[^[\]]*\]/g, ' ');
  }
  return text;
}
