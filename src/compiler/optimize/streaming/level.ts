import { Is, type StaticType } from '../../ir/static-type.ts';

/** Where nodes come from, as bits. Whether two nodes are the same can be told only if both come from one place. */
export enum From {
  /** The tree that the parser is filling. */
  Stream = 1,
  /** The copy of a part of that tree which holds the members of one group. */
  Group = 2,
  /**
   * A document that was read by its URI. It may be the input again, and would then be the same nodes without streaming.
   */
  Uri = 4,
  /** The namespace axis of an ancestor, whose nodes are made anew for each record. */
  Remade = 8,
}

/** What the proof knows of the nodes in a value. Equal levels are one object. */
export interface Level {
  /**
   * If 0 or more, the streamed nodes lie in a record that has been read whole, at least this many levels below its top.
   * If -1, some may be ancestors of the record. Infinity if there are no streamed nodes.
   */
  readonly depth: number;
  readonly from: number;
  /** Some may be inside a map, an array or a function item, where copying the value does not copy them. */
  readonly wrapped: boolean;
  readonly key: string;
}

/** Depths from here on are not told apart, so that a proof about recursion comes to an end. */
const DEEPEST = 4;
const LEVELS = new Map<number, Level>();

function level(depth: number, from: number, wrapped = false): Level {
  const key = (Math.min(depth, DEEPEST + 1) + 1) * 32 + from * 2 + Number(wrapped);
  const known = LEVELS.get(key) ?? { depth, from, wrapped, key: String(key) };
  LEVELS.set(key, known);
  return known;
}

/** No nodes, or only those that the transformation has made. */
export const GROUNDED = level(Number.POSITIVE_INFINITY, 0);
export const LOADED = level(Number.POSITIVE_INFINITY, From.Uri);
/** An ancestor of the record, of which only the name and the attributes are available. */
export const ABOVE = level(-1, From.Stream);
export const RECORD = level(0, From.Stream);
export const MEMBER = level(0, From.Group);

/** Whether a value has no node of the streamed document, and so stays valid when the parser moves on. */
export const isGrounded = ({ depth }: Level): boolean => depth === Number.POSITIVE_INFINITY;
export const isAbove = ({ depth }: Level): boolean => depth < 0;

/** The level of a value that has the nodes of both. */
export function join(a: Level, b: Level): Level {
  if (a === b || b === GROUNDED) return a;
  return level(Math.min(a.depth, b.depth), a.from | b.from, a.wrapped || b.wrapped);
}

/** The level of the nodes at another depth in the same trees. */
export function atDepth(origin: Level, depth: number, from = 0): Level {
  return isGrounded(origin) ? origin : level(Math.max(-1, Math.min(depth, DEEPEST)), origin.from | from);
}

export function wrapping(content: Level): Level {
  return content === GROUNDED ? content : level(content.depth, content.from, true);
}

/** The level of a deep copy. */
export function copied(original: Level): Level {
  return original.wrapped ? original : GROUNDED;
}

/** Refines a level by the value's static type. A value that can hold no nodes is grounded. */
export function asType(given: Level, { items }: StaticType): Level {
  if (given === GROUNDED || items & (Is.Map | Is.Array | Is.Function | Is.Host)) return given;
  return items & Is.Node ? level(given.depth, given.from) : GROUNDED;
}

/** Whether the nodes have the identities and the order that they would have without streaming. */
export function areComparable({ from }: Level): boolean {
  return (from & (from - 1)) === 0;
}
