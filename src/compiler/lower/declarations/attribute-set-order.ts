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
 * From the highest precedence down: a level's own attributes, then those of the sets that it uses if they are new.
 * Below the highest level's own, all computed names count as the same.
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
 * them. Of two used sets xsltproc lets the first win; unless `keepsHabit`, the values are the specification's.
 */
export function flattenAttributeSet(set: Namesakes, usedBy: UsedSets, keepsHabit: boolean): StyleElement[] {
  const ordered = inXsltprocOrder(set, usedBy);
  if (keepsHabit) return [...ordered.values()];
  const standard = inStandardOrder(set, usedBy);
  if (standard.some(isComputed)) return standard;
  for (const attribute of standard) ordered.set(nameOf(attribute), attribute);
  return [...ordered.values()];
}
