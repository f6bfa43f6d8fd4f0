import { XsltError } from '../../diagnostics/error.ts';
import { expanded } from '../../xml/names.ts';
import { modesOf } from './mode-names.ts';
import { kindsTested, type RuleTargets, ruleTargets } from './rule-targets.ts';
import type { StyleElement } from './style-element.ts';

/** What is needed to look a declaration up. It is plain data, so a later run can do that without reading the module. */
export interface Heading extends Partial<RuleTargets> {
  /** Where the element is in its module's tree. */
  readonly node: number;
  /** An XSLT element's local name, or another's `Q{uri}local`. */
  readonly kind: string;
  /** A component's `Q{uri}local`. That of a function ends with `#` and its arity. */
  name?: string;
  visibility?: string;
  /** Whether it stands in an `xsl:override`. */
  overrides?: true;
  /** A template rule's modes. Empty if its `mode` attribute is faulty. */
  modes?: string[];
  /** What `kindsTested` says of a template rule's pattern. */
  kinds?: number;
  /** For a global parameter that is not static: `required` if it needs a value, or else `untyped` if it has no `as`. */
  parameter?: 'required' | 'untyped';
}

const NAMED = new Set(['template', 'variable', 'param', 'function', 'attribute-set', 'key', 'mode']);

/**
 * The heading of an element whose attributes have been checked. Its content need not have been read, except a
 * function's.
 */
export function headingOf(element: StyleElement, node: number): Heading {
  if (!element.isXslt) return { node, kind: expanded(element.name) };
  const kind = element.name.local;
  const heading: Heading = { node, kind };
  if (!NAMED.has(kind)) return heading;
  if (element.attribute('name')) {
    const name = expanded(element.declaredName);
    heading.name = kind === 'function' ? `${name}#${element.elements('param').length}` : name;
  }
  heading.visibility = element.token('visibility');
  if (element.parent?.is('override')) heading.overrides = true;
  if (kind === 'param' && !element.flag('static')) {
    heading.parameter = element.flag('required') ? 'required' : element.attribute('as') ? undefined : 'untyped';
  }
  const match = kind === 'template' ? element.attribute('match') : undefined;
  if (!match) return heading;
  const { elements, others } = ruleTargets(match.value, element.settings);
  heading.modes = validModesOf(element);
  heading.elements = elements;
  heading.others = others;
  heading.kinds = others && kindsTested(match.value);
  return heading;
}

function validModesOf(element: StyleElement): string[] {
  try {
    return modesOf(element);
  } catch (error) {
    if (error instanceof XsltError) return [];
    throw error;
  }
}
