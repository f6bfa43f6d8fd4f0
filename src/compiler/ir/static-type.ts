import { Kind } from '../../tree/kind.ts';
import { derivesFrom, type GeneralizedAtomicType } from '../../xdm/atomic-type.ts';
import {
  type AtomicItemType,
  allowsEmpty,
  allowsMany,
  type ItemType,
  type SequenceType,
} from '../../xdm/sequence-type.ts';
import { isItemSubtype } from '../../xdm/subtype.ts';

/** The classes of item that generated code tells apart, as bits. A node's bit is `1 << kind`. */
export enum Is {
  Document = 1 << 0,
  Element = 1 << 1,
  Attribute = 1 << 2,
  Text = 1 << 3,
  Comment = 1 << 4,
  ProcessingInstruction = 1 << 5,
  Namespace = 1 << 6,
  String = 1 << 7,
  DerivedString = 1 << 8,
  AnyUri = 1 << 9,
  Untyped = 1 << 10,
  Boolean = 1 << 11,
  Integer = 1 << 12,
  DerivedInteger = 1 << 13,
  Decimal = 1 << 14,
  Float = 1 << 15,
  Double = 1 << 16,
  OtherAtomic = 1 << 17,
  Map = 1 << 18,
  Array = 1 << 19,
  Function = 1 << 20,
  /** Not an item, but a JavaScript value that passes between generated code and the runtime. */
  Host = 1 << 21,

  Parent = Document | Element,
  Child = Element | Text | Comment | ProcessingInstruction,
  Node = Parent | Child | Attribute | Namespace,
  Textual = String | DerivedString | AnyUri | Untyped,
  Numeric = Integer | DerivedInteger | Decimal | Float | Double,
  Atomic = Textual | Numeric | Boolean | OtherAtomic,
  Item = Node | Atomic | Map | Array | Function,
}

/** What is known of a value before the program runs. */
export interface StaticType {
  /** Every item is in one of these classes. */
  readonly items: number;
  readonly min: 0 | 1;
  /** 2 means any number. */
  readonly max: 0 | 1 | 2;
  /** The nodes are distinct and in document order. */
  readonly ordered: boolean;
  /** No node is an ancestor of another. */
  readonly peers: boolean;
  /** Some of the items are written to an output by an instruction. */
  readonly pushes: boolean;
  /** An item type that every item is known to match, where `items` cannot say as much. */
  readonly declared: ItemType | undefined;
}

/** Interns types. Without this, they would take most of a large stylesheet's memory. */
const SHARED = new Map<number, StaticType>();

export function typed(classes: number, min: 0 | 1, most: 0 | 1 | 2, more?: Partial<StaticType>): StaticType {
  const max = classes === 0 ? 0 : most;
  const items = max === 0 ? 0 : classes;
  const ordered = max < 2 || more?.ordered === true;
  const peers = max < 2 || more?.peers === true;
  const pushes = more?.pushes === true;
  const declared = more?.declared;
  const key = (items << 6) | (min << 5) | (max << 3) | (+ordered << 2) | (+peers << 1) | +pushes;
  const shared = declared ? undefined : SHARED.get(key);
  if (shared) return shared;
  const type = { items, min, max, ordered, peers, pushes, declared };
  if (!declared) SHARED.set(key, type);
  return type;
}

export const one = (items: number): StaticType => typed(items, 1, 1);
export const optional = (items: number): StaticType => typed(items, 0, 1);
export const many = (items: number): StaticType => typed(items, 0, 2);

export const EMPTY = typed(0, 0, 0);
/** The type of what always raises an error. It fits every other type. */
export const NEVER = typed(0, 1, 0);
export const ANY = many(Is.Item);
export const STRING = one(Is.String);
export const BOOLEAN = one(Is.Boolean);
export const INTEGER = one(Is.Integer);
export const DOUBLE = one(Is.Double);
export const HOST = one(Is.Host);
/** The type of an instruction of which nothing more is known. */
export const PUSHED = typed(Is.Item, 0, 2, { pushes: true });

/** Whether every item is in one of the classes. */
export function only(type: StaticType, items: number): boolean {
  return (type.items & ~items) === 0;
}

export function isOne(type: StaticType, items: number): boolean {
  return type.min === 1 && type.max === 1 && only(type, items);
}

/** The type of one of the items. */
export function itemOf({ items, declared }: StaticType): StaticType {
  return typed(items || Is.Item, 1, 1, { declared });
}

/** The type of some of the items, in their order. */
export function subsetOf({ items, max, ordered, peers, declared }: StaticType, most = max): StaticType {
  return typed(items, 0, Math.min(most, max) as 0 | 1 | 2, { ordered, peers, declared });
}

function sharedDeclaration(a: StaticType, b: StaticType): ItemType | undefined {
  if (a.max === 0 || b.max === 0) return a.max === 0 ? b.declared : a.declared;
  return sameItemType(a.declared, b.declared) ? a.declared : undefined;
}

/** The type of what is one or the other. */
export function either(a: StaticType, b: StaticType): StaticType {
  return typed(a.items | b.items, Math.min(a.min, b.min) as 0 | 1, Math.max(a.max, b.max) as 0 | 1 | 2, {
    ordered: a.ordered && b.ordered,
    peers: a.peers && b.peers,
    pushes: a.pushes || b.pushes,
    declared: sharedDeclaration(a, b),
  });
}

/** The type of one followed by the other. */
export function followedBy(a: StaticType, b: StaticType): StaticType {
  const more = { pushes: a.pushes || b.pushes, declared: sharedDeclaration(a, b) };
  return typed(a.items | b.items, Math.max(a.min, b.min) as 0 | 1, Math.min(2, a.max + b.max) as 0 | 1 | 2, more);
}

/** The types that are exactly a set of classes. */
const EXACT: Partial<Record<GeneralizedAtomicType, number>> = {
  anyAtomicType: Is.Atomic,
  untypedAtomic: Is.Untyped,
  string: Is.String | Is.DerivedString,
  anyURI: Is.AnyUri,
  boolean: Is.Boolean,
  numeric: Is.Numeric,
  double: Is.Double,
  float: Is.Float,
  decimal: Is.Decimal | Is.Integer | Is.DerivedInteger,
  integer: Is.Integer | Is.DerivedInteger,
  error: 0,
};

/** The classes that hold every instance of an item type. */
export function classesOf(item: ItemType): number {
  switch (item.is) {
    case 'item':
      return Is.Item;
    case 'node':
      return item.kind === undefined ? Is.Node : 1 << item.kind;
    case 'atomic':
      if (item.lineage) return classesOfDefined(item);
      if (derivesFrom(item.type, 'normalizedString')) return EXACT[item.type] ?? Is.DerivedString;
      return EXACT[item.type] ?? (derivesFrom(item.type, 'integer') ? Is.DerivedInteger : Is.OtherAtomic);
    case 'function':
      return Is.Function | Is.Map | Is.Array;
    default:
      return item.is === 'map' ? Is.Map : Is.Array;
  }
}

/**
 * The classes of a type that a schema defines. Its values must stay boxed to keep their type, so it never gets only
 * classes that are held as primitives: `Is.String` and `Is.Integer` are removed, and `Is.Double` is joined by
 * `Is.Float`.
 */
function classesOfDefined({ type, members }: AtomicItemType): number {
  const classes = members ? members.reduce((all, each) => all | classesOf(each), 0) : classesOf({ is: 'atomic', type });
  return members ? classes : (classes & ~(Is.String | Is.Integer)) | (classes & Is.Double && Is.Float);
}

/** Whether every item in the type's classes is an instance of it. */
function isExact(item: ItemType): boolean {
  if (item.is === 'atomic') return item.type in EXACT && !item.lineage;
  for (const key in item) if (key !== 'is' && key !== 'kind' && item[key as keyof ItemType] !== undefined) return false;
  return true;
}

function sameItemType(a: ItemType | undefined, b: ItemType | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && JSON.stringify(a) === JSON.stringify(b));
}

export function staticTypeOf(type: SequenceType): StaticType {
  if (!type.item) return EMPTY;
  const declared = isExact(type.item) ? undefined : type.item;
  return typed(classesOf(type.item), allowsEmpty(type) ? 0 : 1, allowsMany(type) ? 2 : 1, { declared });
}

export function countFits(type: StaticType, required: SequenceType): boolean {
  return (type.min === 1 || allowsEmpty(required)) && type.max <= (allowsMany(required) ? 2 : required.item ? 1 : 0);
}

export function itemsFit(type: StaticType, required: ItemType | undefined): boolean {
  if (type.max === 0 || !required) return type.max === 0;
  const { declared } = type;
  const isOfSchema =
    declared?.is === 'node' && (declared.lineage ?? declared.declarations ?? declared.element?.declarations);
  if (declared && (declared.is === 'atomic' || isOfSchema) && isItemSubtype(declared, required)) return true;
  if (required.is === 'atomic' && required.members?.some((member) => itemsFit(type, member))) return true;
  return isExact(required) ? only(type, classesOf(required)) : sameItemType(declared, required);
}

/** Whether every value of the static type matches the required one as it is. */
export function fits(type: StaticType, required: SequenceType): boolean {
  return countFits(type, required) && itemsFit(type, required.item);
}

export function kindsIn(items: number): Kind[] {
  const kinds: Kind[] = [];
  for (let kind = Kind.Document; kind <= Kind.Namespace; kind++) if (items & (1 << kind)) kinds.push(kind);
  return kinds;
}
