import { ANY_SEQUENCE } from '../../../xdm/sequence-type.ts';
import { isSubtype } from '../../../xdm/subtype.ts';
import { expanded } from '../../../xml/names.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { isMandatory } from '../declarations/param.ts';

function haveSameType(a: StyleElement | undefined, b: StyleElement | undefined): boolean {
  const [first, second] = [a?.declaredType ?? ANY_SEQUENCE, b?.declaredType ?? ANY_SEQUENCE];
  return isSubtype(first, second) && isSubtype(second, first);
}

function areCompatibleTemplates(overriding: StyleElement, original: StyleElement): boolean {
  const [mine, theirs] = [overriding, original].map(
    (template) => new Map(template.elements('param').map((each) => [expanded(each.declaredName), each])),
  );
  const keepsParameter = ([key, parameter]: [string, StyleElement]): boolean => {
    const own = mine.get(key);
    if (!own) return parameter.flag('tunnel') === true;
    const agrees = (local: string): boolean => !own.flag(local) === !parameter.flag(local);
    return agrees('tunnel') && (parameter.flag('tunnel') || agrees('required')) && haveSameType(own, parameter);
  };
  const [a, b] = [overriding, original].map(
    (template): StyleElement | undefined => template.elements('context-item')[0],
  );
  const [first, second] = [a, b].map((each) => each?.token('use') ?? 'optional');
  const isAnyItem = (each: StyleElement | undefined): boolean => (each?.declaredType?.item?.is ?? 'item') === 'item';
  return (
    [...theirs].every(keepsParameter) &&
    [...mine].every(([key, parameter]) => theirs.has(key) || !isMandatory(parameter)) &&
    first === second &&
    ((isAnyItem(a) && isAnyItem(b)) || haveSameType(a, b))
  );
}

function areCompatibleFunctions(overriding: StyleElement, original: StyleElement): boolean {
  const theirs = original.elements('param');
  const newEachTime = (each: StyleElement): unknown =>
    each.token('new-each-time') === 'maybe' ? 'maybe' : (each.flag('new-each-time') ?? true);
  const category = (each: StyleElement): string => each.token('streamability') ?? 'unclassified';
  return (
    overriding.elements('param').every((parameter, i) => haveSameType(parameter, theirs[i])) &&
    newEachTime(overriding) === newEachTime(original) &&
    (category(original) === 'unclassified' || category(original) === category(overriding))
  );
}

/** An overriding component must take and give what the original does (XSLT 3.0, 3.5.3.3). */
export function checkCompatible(overriding: StyleElement, original: StyleElement): void {
  const isCompatible =
    haveSameType(overriding, original) &&
    (!original.flag('streamable') || overriding.flag('streamable')) &&
    (!overriding.is('template') || areCompatibleTemplates(overriding, original)) &&
    (!overriding.is('function') || areCompatibleFunctions(overriding, original));
  if (!isCompatible) {
    overriding.fail(
      'XTSE3070',
      `the signature of this xsl:${overriding.name.local} differs from the one that it overrides`,
    );
  }
}
