import { fail } from '../diagnostics/error.ts';
import { type Atomic, QName } from '../xdm/atomic.ts';
import { atomizeAll } from '../xdm/atomize.ts';
import type { XMap } from '../xdm/map.ts';
import { first, type Sequence, toArray } from '../xdm/sequence.ts';
import { atomicSequence, type SequenceType } from '../xdm/sequence-type.ts';
import { TypeCheck } from '../xdm/type-check.ts';
import { expanded } from '../xml/names.ts';
import { normalizeParameter, type OutputParameters, PARAMETER_TYPES, type ParameterName } from './parameters.ts';

/** Where the defaults of `fn:serialize` differ from those of `xsl:output`. */
const DEFAULTS = { method: 'xml', indent: 'no', 'omit-xml-declaration': 'yes', 'html-version': '5' };

const CHARACTER_MAP: SequenceType = {
  item: { is: 'map', key: { is: 'atomic', type: 'string' }, value: atomicSequence('string') },
  occurrence: '?',
};

/** Reads the options of `fn:serialize` (Functions and Operators 3.1, 14.7.3). */
export function readParameterMap(options: XMap, defaults: OutputParameters['values'] = DEFAULTS): OutputParameters {
  const values: Record<string, string> = { ...defaults };
  for (const name of Object.keys(PARAMETER_TYPES) as ParameterName[]) {
    const given = options.get(name) ?? null;
    const items = name === 'build-tree' ? [] : toArray(converted(name, given, typeOf(name, given)));
    if (items.length > 0) values[name] = normalizeParameter(name, (items as Atomic[]).map(textOf).join(' '));
  }
  const characters = converted('use-character-maps', options.get('use-character-maps') ?? null, CHARACTER_MAP);
  if (characters === null) return { values };
  const characterMap: Record<string, string> = {};
  for (const { key, value } of (characters as XMap).entries()) {
    const character = key.toString();
    if ([...character].length !== 1)
      fail('SEPM0016', `a character map's key must be one character, not "${character}"`);
    characterMap[character] = String(first(value));
  }
  return { values, characterMap };
}

function converted(name: string, value: Sequence, type: SequenceType): Sequence {
  return new TypeCheck(type, 'XPTY0004', `the serialization parameter ${name}`).convert(value);
}

function typeOf(name: ParameterName, given: Sequence): SequenceType {
  const kind = PARAMETER_TYPES[name];
  if (kind === 'names') return atomicSequence('QName', '*');
  if (kind === 'boolean' || kind === 'decimal') return atomicSequence(kind, '?');
  return atomicSequence(kind === 'method' && atomizeAll(given)[0] instanceof QName ? 'QName' : 'string', '?');
}

function textOf(value: Atomic): string {
  return value instanceof QName ? expanded(value) : value.toString();
}
