import { Byte } from './ascii.ts';
import type { ByteStore } from './byte-store.ts';
import { BYTE_CLASSES, ByteClass } from './bytes.ts';
import type { EntityStack } from './entity-stack.ts';
import { INCOMPLETE, type Input } from './input.ts';
import { BARE_AMPERSAND, NOT_A_CHARACTER, referencedCharacter, referenceEnd } from './references.ts';

/** Copies bytes of one class from `from` on to the store, and returns the position of the first other. */
export function copyRun(input: Input, from: number, store: ByteStore, byteClass: ByteClass): number {
  const classes = BYTE_CLASSES;
  const { bytes } = input;
  const out = store.reserve(input.end - from);
  let length = store.length;
  let at = from;
  for (let byte = bytes[at]; classes[byte] & byteClass; byte = bytes[++at]) out[length++] = byte;
  store.length = length;
  return at;
}

/**
 * Copies character data to the store, through references, CDATA sections and the ends of entities, up to the next
 * markup. The first two bytes of that markup are then in the window. Returns false at the end of the document.
 */
export function scanText(entities: EntityStack, store: ByteStore, depth: number): boolean {
  for (;;) {
    const { input } = entities;
    const at = copyRun(input, input.position, store, ByteClass.Text);
    input.position = at;
    const byte = input.bytes[at];
    if (byte === Byte.LessThan) {
      if (input.peek(1) !== Byte.Exclamation || !input.startsWith('<![CDATA[')) return true;
      scanCData(input, store);
    } else if (byte === Byte.Ampersand) scanReference(entities, store, depth);
    else if (byte === Byte.CloseBracket) {
      if (input.startsWith(']]>')) throw input.error(']]> must be written ]]&gt; in text', input.position, 3);
      store.appendCharacter(input.bytes[input.position++]);
    } else if (input.hasReferencedControl(at)) store.appendCharacter(input.bytes[input.position++]);
    else if (at < input.end) throw input.badCharacter(at);
    else if (!input.refill() && !entities.leave(depth)) return false;
  }
}

function scanReference(entities: EntityStack, store: ByteStore, depth: number): void {
  const { input } = entities;
  const semicolon = referenceEnd(input, input.position);
  if (semicolon === INCOMPLETE) {
    if (!input.refill()) throw input.error(BARE_AMPERSAND);
    return;
  }
  const code = referencedCharacter(input, input.position, semicolon);
  if (code === NOT_A_CHARACTER) entities.enter(input.position, semicolon, depth);
  else {
    store.appendCharacter(code);
    input.position = semicolon + 1;
  }
}

function scanCData(input: Input, store: ByteStore): void {
  input.position += '<![CDATA['.length;
  for (;;) {
    input.position = copyRun(input, input.position, store, ByteClass.CData);
    if (input.position === input.end) {
      if (!input.refill()) throw input.error('a CDATA section is never closed');
    } else if (input.bytes[input.position] !== Byte.CloseBracket && !input.hasReferencedControl(input.position)) {
      throw input.badCharacter(input.position);
    } else if (input.startsWith(']]>')) break;
    else store.appendCharacter(input.bytes[input.position++]);
  }
  input.position += 3;
}
