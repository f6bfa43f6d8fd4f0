// A start tag is read in two steps: its attributes are collected, and then its names are resolved. This is because a
// namespace declaration also applies to the names that come before it in the tag.
import { Byte } from '../src/xml/ascii';
import { Entry, EXTRA, Flag, Frame, LENGTH, Role, SCOPE_IDS, START, TAG, TEXT, TYPED } from '../src/xml/kernel/layout';
import { addLeaf, Batch, getCell, setCell } from './batch';
import { copyValue } from './characters';
import { scopeId } from './host';
import { find, NO_ENTRY, nameEnd } from './names';
import { byteAt, STUCK, skipSpace } from './vectors';

const XMLN = 0x6e6c6d78; // xmln
/** Beyond this many, the search for an attribute that is given twice would no longer be quick. */
const MOST_ATTRIBUTES = 256;

/** The context of the current tag, including its namespace declarations so far, and a bit for each prefix they bind. */
let context = 0;
let declaredPrefixes: i64 = 0;

function isUsable(entry: i32): bool {
  return entry !== NO_ENTRY && (load<i32>(entry, Entry.Flags) & Flag.Unusual) === 0;
}

function isDeclaration(name: i32, length: i32): bool {
  return load<i32>(name) === XMLN && byteAt(name + 4) === 0x73 && (length === 5 || byteAt(name + 5) === Byte.Colon);
}

/** Applies a namespace declaration. Its whole text, such as `xmlns:p="uri"`, is looked up as one spelling. */
function declare(start: i32, end: i32): bool {
  const entry = find((context << 2) | Role.Declaration, start, end - start);
  if (!isUsable(entry)) return false;
  const prefix = (<i64>1) << (<i64>load<i32>(entry, Entry.Tag));
  if ((declaredPrefixes & prefix) !== 0) return false;
  declaredPrefixes |= prefix;
  context = load<i32>(entry, Entry.Context);
  return true;
}

/** Reads an attribute. Until its name is resolved, the TAG and EXTRA columns hold that name's position and length. */
function attribute(name: i32, element: i32): i32 {
  const length = inline.always(nameEnd(name)) - name;
  let at = name + length;
  if (byteAt(at) !== Byte.Equals) at = skipSpace(at);
  if (byteAt(at) !== Byte.Equals) return STUCK;
  at = skipSpace(at + 1);
  const quote = byteAt(at);
  if (quote !== Byte.Quote && quote !== Byte.Apostrophe) return STUCK;
  const textStart = Batch.out;
  const end = copyValue(at + 1, quote);
  if (end === STUCK) return STUCK;
  if (isDeclaration(name, length)) {
    Batch.out = textStart;
    return declare(name, end) ? end : STUCK;
  }
  inline.always(addLeaf(name, Batch.nodeBase + element, textStart, at + 1));
  setCell(EXTRA, Batch.nodes - 1, length);
  return end;
}

function setName(node: i32, entry: i32): void {
  const extra = load<i32>(entry, Entry.Extra);
  setCell(TAG, node, load<i32>(entry, Entry.Tag));
  setCell(EXTRA, node, extra);
  Batch.extras |= extra;
}

/**
 * Records the type of an attribute that is not CDATA. Returns false if the value has spaces, which the parser may have
 * to collapse.
 */
function addTokenized(node: i32, type: i32): bool {
  const start = getCell(START, node) - Batch.textBase + TEXT;
  for (let i = getCell(LENGTH, node) - 1; i >= 0; i--) if (byteAt(start + i) === Byte.Space) return false;
  if (type !== 0) setCell(TYPED, Batch.typed++, (node << 2) | type);
  return true;
}

function resolveAttributes(first: i32, end: i32, within: i32): bool {
  if (end - first > MOST_ATTRIBUTES) return false;
  for (let node = first; node < end; node++) {
    const entry = inline.always(find((within << 2) | Role.Attribute, getCell(TAG, node), getCell(EXTRA, node)));
    if (!isUsable(entry)) return false;
    const tag = load<i32>(entry, Entry.Tag);
    for (let earlier = first; earlier < node; earlier++) if (getCell(TAG, earlier) === tag) return false;
    setName(node, entry);
    const flags = load<i32>(entry, Entry.Flags);
    if ((flags & Flag.Tokenized) !== 0 && !addTokenized(node, flags & Flag.Type)) return false;
  }
  return true;
}

function idOfScope(): i32 {
  if (getCell(SCOPE_IDS, context) === 0) setCell(SCOPE_IDS, context, scopeId(context) + 1);
  return getCell(SCOPE_IDS, context) - 1;
}

/**
 * Adds an element and its attributes, and fills in the frame after its parent's. Returns the position of the `>` or
 * the `/` that ends the tag.
 */
export function startTag(start: i32, outer: i32): i32 {
  const element = Batch.nodes;
  const nameLength = inline.always(nameEnd(start + 1)) - start - 1;
  inline.always(addLeaf(0, Batch.parent, Batch.out, start));
  context = load<i32>(outer, Frame.Context);
  declaredPrefixes = 0;
  let at = start + 1 + nameLength;
  while (byteAt(at) !== Byte.GreaterThan) {
    const next = skipSpace(at);
    if (byteAt(next) === Byte.GreaterThan || byteAt(next) === Byte.Slash) {
      at = next;
      break;
    }
    at = next === at ? STUCK : attribute(next, element);
    if (at === STUCK) return STUCK;
  }
  if (byteAt(at) === Byte.Slash && byteAt(at + 1) !== Byte.GreaterThan) return STUCK;

  const entry = inline.always(find((context << 2) | Role.Element, start + 1, nameLength));
  if (!isUsable(entry)) return STUCK;
  const flags = load<i32>(entry, Entry.Flags);
  if ((flags & Flag.Declared) !== 0 && declaredPrefixes !== 0) return STUCK;
  if (!resolveAttributes(element + 1, Batch.nodes, load<i32>(entry, Entry.Context))) return STUCK;
  setName(element, entry);
  setCell(START, element, Batch.nodeBase + Batch.nodes);
  setCell(LENGTH, element, idOfScope());

  const frame = outer + Frame.Size;
  store<i32>(frame, start, Frame.TagStart);
  store<i32>(frame, nameLength, Frame.NameLength);
  store<i32>(frame, element, Frame.Node);
  store<i32>(frame, context, Frame.Context);
  store<i32>(frame, flags, Frame.Flags);
  return at;
}
