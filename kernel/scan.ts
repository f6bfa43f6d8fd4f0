// The kernel's main loop, which turns element content into a batch of nodes. A frame describes one open element.

import { Byte } from '../src/xml/ascii';
import { AFTER, FRAMES, Frame, MOST_DEPTH, NodeTag, PARENT, REPORT, Report, TEXT } from '../src/xml/kernel/layout';
import { addLeaf, Batch, getCell, setCell } from './batch';
import { copyComment, copyText } from './characters';
import { startTag } from './start-tag';
import { byteAt, isSpace, STUCK, sameBytes, skipSpace } from './vectors';

const LAST_FRAME = FRAMES + MOST_DEPTH * Frame.Size;

function isBlank(start: i32, end: i32): bool {
  for (let at = start; at < end; at++) if (!isSpace(byteAt(at)) && byteAt(at) !== 0x0d) return false;
  return true;
}

function text(start: i32, dropsSpace: bool): i32 {
  const textStart = Batch.out;
  const end = copyText(start);
  if (end === STUCK) return STUCK;
  if (dropsSpace && isBlank(textStart, Batch.out)) Batch.out = textStart;
  if (Batch.out > textStart) inline.always(addLeaf(NodeTag.Text, Batch.parent, textStart, start));
  return end;
}

function comment(start: i32): i32 {
  const textStart = Batch.out;
  const end = byteAt(start + 3) === Byte.Hyphen ? copyComment(start + 4) : STUCK;
  if (end !== STUCK) addLeaf(NodeTag.Comment, Batch.parent, textStart, start);
  return end;
}

function endTag(start: i32, frame: i32): i32 {
  const length = load<i32>(frame, Frame.NameLength);
  if (!inline.always(sameBytes(start + 2, load<i32>(frame, Frame.TagStart) + 1, length))) return STUCK;
  const end = skipSpace(start + 2 + length);
  return byteAt(end) === Byte.GreaterThan ? end + 1 : STUCK;
}

function close(frame: i32): void {
  const element = load<i32>(frame, Frame.Node);
  setCell(AFTER, element, Batch.nodeBase + Batch.nodes);
  Batch.parent = getCell(PARENT, element);
}

function reportWhole(end: i32): void {
  store<i32>(REPORT, end, Report.End);
  store<i32>(REPORT, Batch.nodes, Report.Nodes);
  store<i32>(REPORT, Batch.out - TEXT, Report.TextBytes);
  store<i32>(REPORT, Batch.typed, Report.Typed);
}

/**
 * Reads whole children of the element in the first frame, from `start` until `limit` or the first thing that it cannot
 * read. Whitespace-only text is dropped from the elements that have one of the flags in `dropsSpace`.
 */
export function scan(start: i32, limit: i32, parent: i32, nodeBase: i32, textBase: i32, dropsSpace: i32): void {
  Batch.nodes = Batch.typed = Batch.extras = 0;
  Batch.out = TEXT;
  Batch.parent = parent;
  Batch.nodeBase = nodeBase;
  Batch.textBase = textBase;
  let frame = FRAMES;
  let at = start;
  while (true) {
    if (frame === FRAMES) {
      reportWhole(at);
      if (at === limit) break;
    }
    const second = byteAt(at + 1);
    let next = STUCK;
    if (byteAt(at) !== Byte.LessThan || (second === Byte.Exclamation && byteAt(at + 2) !== Byte.Hyphen)) {
      next = text(at, (load<i32>(frame, Frame.Flags) & dropsSpace) !== 0);
    } else if (second === Byte.Slash) {
      if (frame === FRAMES) break;
      next = endTag(at, frame);
      if (next === STUCK) break;
      close(frame);
      frame -= Frame.Size;
    } else if (second === Byte.Exclamation) next = comment(at);
    else if (second !== Byte.Question && frame !== LAST_FRAME) {
      const end = startTag(at, frame);
      if (end === STUCK) break;
      if (byteAt(end) === Byte.Slash) {
        close(frame + Frame.Size);
        next = end + 2;
      } else {
        frame += Frame.Size;
        Batch.parent = nodeBase + load<i32>(frame, Frame.Node);
        next = end + 1;
      }
    }
    if (next === STUCK) break;
    at = next;
  }
  store<i32>(REPORT, at, Report.Stuck);
  store<i32>(REPORT, (frame - FRAMES) / Frame.Size, Report.Depth);
  store<i32>(REPORT, Batch.extras, Report.HasPrefixes);
}
