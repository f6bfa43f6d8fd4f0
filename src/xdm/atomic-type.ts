export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

/** Each built-in atomic type with its base, bases first. */
export const BASES = {
  anyAtomicType: undefined,
  untypedAtomic: 'anyAtomicType',
  string: 'anyAtomicType',
  normalizedString: 'string',
  token: 'normalizedString',
  language: 'token',
  NMTOKEN: 'token',
  Name: 'token',
  NCName: 'Name',
  ID: 'NCName',
  IDREF: 'NCName',
  ENTITY: 'NCName',
  boolean: 'anyAtomicType',
  double: 'anyAtomicType',
  float: 'anyAtomicType',
  decimal: 'anyAtomicType',
  integer: 'decimal',
  nonPositiveInteger: 'integer',
  negativeInteger: 'nonPositiveInteger',
  long: 'integer',
  int: 'long',
  short: 'int',
  byte: 'short',
  nonNegativeInteger: 'integer',
  positiveInteger: 'nonNegativeInteger',
  unsignedLong: 'nonNegativeInteger',
  unsignedInt: 'unsignedLong',
  unsignedShort: 'unsignedInt',
  unsignedByte: 'unsignedShort',
  duration: 'anyAtomicType',
  yearMonthDuration: 'duration',
  dayTimeDuration: 'duration',
  dateTime: 'anyAtomicType',
  dateTimeStamp: 'dateTime',
  date: 'anyAtomicType',
  time: 'anyAtomicType',
  gYearMonth: 'anyAtomicType',
  gYear: 'anyAtomicType',
  gMonthDay: 'anyAtomicType',
  gDay: 'anyAtomicType',
  gMonth: 'anyAtomicType',
  hexBinary: 'anyAtomicType',
  base64Binary: 'anyAtomicType',
  anyURI: 'anyAtomicType',
  QName: 'anyAtomicType',
  NOTATION: 'anyAtomicType',
} as const;

/** The local name of a built-in atomic type. Types are named by strings, which generated code can hold. */
export type AtomicType = keyof typeof BASES;
/** The two built-in union types may also stand in a sequence type or a cast. */
export type GeneralizedAtomicType = AtomicType | 'numeric' | 'error';

export const LIST_ITEM_TYPES = { NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' } as const;
export type ListType = keyof typeof LIST_ITEM_TYPES;

export function isGeneralizedAtomicType(local: string): local is GeneralizedAtomicType {
  return Object.hasOwn(BASES, local) || local === 'numeric' || local === 'error';
}

export function isListType(local: string): local is ListType {
  return Object.hasOwn(LIST_ITEM_TYPES, local);
}

export function derivesFrom(type: GeneralizedAtomicType, ancestor: GeneralizedAtomicType): boolean {
  if (type === ancestor || ancestor === 'anyAtomicType' || type === 'error') return true;
  if (type === 'numeric') return false;
  if (ancestor === 'numeric') return type === 'double' || type === 'float' || derivesFrom(type, 'decimal');
  const base = BASES[type];
  return base !== undefined && derivesFrom(base, ancestor);
}

export function primitiveOf(type: AtomicType): AtomicType {
  const base = BASES[type];
  return base === undefined || base === 'anyAtomicType' ? type : primitiveOf(base);
}
