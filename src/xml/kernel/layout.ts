// Where things lie in the kernel's memory. The kernel's own source, in kernel/, imports this file too, so it must stay
// within what AssemblyScript and TypeScript share. Pages that are never touched cost nothing.

/** The most bytes that one call reads. */
export const MOST_INPUT = 1 << 18;
/** Vectors are loaded and stored whole, so they reach beyond the ends of what they work on. */
export const SLACK = 64;
/**
 * The size of one column. Every node takes at least two bytes of input, and four bytes of a column. The extra 576 bytes
 * keep the columns from competing for the same lines of the processor's cache.
 */
export const COLUMN_BYTES = (MOST_INPUT / 2) * 4 + 576;
export const MOST_DEPTH = 256;
export const MOST_CONTEXTS = 1024;
export const NAME_SLOTS = 4096;
export const LONG_NAME_BYTES = 1 << 16;

/** The fields of a scan's report, as byte offsets from `REPORT`. */
export enum Report {
  /** The end of the last whole node, and how many nodes, bytes of text and typed attributes there are up to it. */
  End = 0,
  Nodes = 4,
  TextBytes = 8,
  Typed = 12,
  /** Where the scan could not go on, and how many of its elements were open there. */
  Stuck = 16,
  Depth = 20,
  HasPrefixes = 24,
  Size = 64,
}

/** The fields of a frame, which describes one open element, as byte offsets. */
export enum Frame {
  TagStart = 0,
  NameLength = 4,
  Node = 8,
  Context = 12,
  Flags = 16,
  Size = 32,
}

/**
 * The fields of an entry in the kernel's name table, as byte offsets. An entry says what a spelling means in a context
 * (a namespace scope, and any DTD declarations). The kernel fills in the first three fields, and the host the rest.
 */
export enum Entry {
  Spelling = 0,
  Question = 16,
  Length = 20,
  Flags = 24,
  /** A name's value for the tag column. For a namespace declaration, a number for its prefix. */
  Tag = 28,
  Extra = 32,
  /**
   * For an element, the context of its attributes. For a namespace declaration, the context once it has been applied.
   */
  Context = 36,
  Size = 48,
}

/** What a spelling is used as. `Entry.Question` is a context's number, shifted left by two bits, plus one of these. */
export enum Role {
  Element = 1,
  Attribute = 2,
  Declaration = 3,
}

export enum Flag {
  /** An attribute's type, in the two lowest bits. */
  Type = 3,
  /** The attribute's spaces collapse. */
  Tokenized = 4,
  /** Whitespace-only text in this element is stripped, or is ignorable by the DTD. */
  Strips = 8,
  Ignores = 16,
  /** The element's attributes are declared in the DTD. */
  Declared = 32,
  /** The parser must read the tag. */
  Unusual = 64,
}

/** The kinds of node, as a tree's tag column has them. A name's code stands above them, shifted by `NAME_SHIFT`. */
export enum NodeTag {
  Element = 1,
  Attribute = 2,
  Text = 3,
  Comment = 4,
}
export const NAME_SHIFT = 3;

/** What a check of raw bytes finds. */
export enum Finding {
  Fault = 1,
  CarriageReturn = 2,
}

export const REPORT = SLACK;
/** The frame at depth 0 is that of the element in which the scan starts. */
export const FRAMES = REPORT + Report.Size;
/** For each context, one more than the number that the batch's taker has for its scope; 0 until it has been asked. */
export const SCOPE_IDS = FRAMES + (MOST_DEPTH + 1) * Frame.Size;
export const ENTRIES = SCOPE_IDS + MOST_CONTEXTS * 4;
export const LONG_NAMES = ENTRIES + NAME_SLOTS * Entry.Size;
export const INPUT = LONG_NAMES + LONG_NAME_BYTES + SLACK;
/** The text of a batch. Between batches, the bytes that are checked or counted lie here, after some zeros. */
export const TEXT = INPUT + MOST_INPUT + 2 * SLACK;

export const TAG = TEXT + MOST_INPUT + SLACK;
export const PARENT = TAG + COLUMN_BYTES;
export const AFTER = PARENT + COLUMN_BYTES;
export const EXTRA = AFTER + COLUMN_BYTES;
export const START = EXTRA + COLUMN_BYTES;
export const LENGTH = START + COLUMN_BYTES;
export const POSITION = LENGTH + COLUMN_BYTES;
/** The attributes that have a type: the number of each in the batch, shifted left by two bits, and its type. */
export const TYPED = POSITION + COLUMN_BYTES;
export const MEMORY_BYTES = TYPED + COLUMN_BYTES;
