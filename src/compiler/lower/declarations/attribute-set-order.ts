import { expanded } from '../../../xml/names.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';

/** The declarations of one attribute set, by rising precedence. */
type Namesakes = readonly Declaration[];
type UsedSets = (declaration: StyleElement) => Namesakes[];

function nameOf(attribute: StyleElement): string {
  const name = attribute.token('name') ?? '';
  const [prefix, local] = name.includes(':') ? name.split(':') : [undefined, name];
  const uri = attribute.attribute('namespace')?.value ?? (prefix && attribute.settings.namespaces.lookup(prefix));
  return expanded({ uri: uri ?? '', local });
}

function isComputed(attribute: StyleElement): boolean {
  return nameOf(attribute).includes('{', 2);
}

/** The specification's order, in which the last attribute of a name wins. `open` stops at a cycle. */
function inStandardOrder(set: Namesakes, usedBy: UsedSets, open: readonly Namesakes[] = []): StyleElement[] {
  if (open.includes(set)) return [];
  const all = set.flatMap(({ element }) => [
    ...usedBy(element).flatMap((used) => inStandardOrder(used, usedBy, [...open, set])),
    ...element.elements('attribute'),
  ]);
  return all.filter((attribute, i) => all.lastIndexOf(attribute) === i);
}

/**
 * xsltproc's order. From the highest precedence down, it takes a level's own attributes, then those of the sets that
 * the level uses, and skips names that it already has. All computed names count as one name, except among the highest
 * level's own attributes.
 */
function inXsltprocOrder(set: Namesakes, usedBy: UsedSets, open: readonly Namesakes[] = []): Map<string, StyleElement> {
  const byName = new Map<string, StyleElement>();
  if (open.includes(set)) return byName;
  for (const level of new Set(set.map((declaration) => declaration.level).reverse())) {
    const elements = set.filter((declaration) => declaration.level === level).map(({ element }) => element);
    const own = new Map(elements.flatMap((each) => each.elements('attribute')).map((each) => [nameOf(each), each]));
    const used = elements.flatMap(usedBy).map((other) => inXsltprocOrder(other, usedBy, [...open, set]));
    const isHighest = level === set[set.length - 1].level;
    for (const [name, attribute] of [own, ...used].flatMap((map) => [...map])) {
      const isMerged = !(isHighest && own.get(name) === attribute);
      const isKnown = byName.has(name) || (isMerged && isComputed(attribute) && [...byName.values()].some(isComputed));
      if (!isKnown) byName.set(name, attribute);
    }
  }
  return byName;
}

/**
 * All the `xsl:attribute` instructions that a set stands for under 1.0 rules, in the order in which xsltproc writes
 * them. Where two used sets give the same attribute, xsltproc takes the first value and the specification the last.
 * `keepsHabit` chooses xsltproc's.
 */
export function flattenAttributeSet(set: Namesakes, usedBy: UsedSets, keepsHabit: boolean): StyleElement[] {
  const ordered = inXsltprocOrder(set, usedBy);
  if (keepsHabit) return [...ordered.values()];
  const standard = inStandardOrder(set, usedBy);
  if (standard.some(isComputed)) return standard;
  for (const attribute of standard) ordered.set(nameOf(attribute), attribute);
  return [...ordered.values()];
}
