/** Node kinds. The two that can have children come first, so that one comparison finds them. */
export enum Kind {
  Document,
  Element,
  Attribute,
  Text,
  Comment,
  ProcessingInstruction,
  Namespace,
}

/** A node's tag holds its kind in the low bits and its name's code above them: a name test is one comparison. */
export enum Tag {
  KindMask = 7,
  NameShift = 3,
}

export function tagOf(kind: Kind, nameCode: number): number {
  return (nameCode << Tag.NameShift) | kind;
}

/** The index that stands for no node. */
export const NONE = -1;
