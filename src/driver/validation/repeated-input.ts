import { Code } from '../../diagnostics/codes.ts';
import { during, fail } from '../../diagnostics/error.ts';
import { type ByteSource, readAll, type Spool, sourceOfBytes } from '../../xml/byte-source.ts';
import type { Resource } from '../../xml/events.ts';
import { isParsedDocument } from '../parsed-document.ts';
import type { Reader } from '../reader.ts';
import type { Input } from '../requests.ts';
import { openInput } from '../run-inputs.ts';
import { resourceOfParsed } from './parsed-events.ts';

/** Opens an input from its start, each time that it is called. */
export interface RepeatedInput {
  (): Resource;
  /** Call this after the last opening. Resources that are already open stay readable. */
  release(): void;
}

function inMemory(source: ByteSource): Spool {
  const bytes = readAll(source);
  return { open: () => sourceOfBytes(bytes), release() {} };
}

/**
 * Opens an input so that it can be read several times. A file is simply opened again. With `mayRepeat`, an input that
 * can be read only once, such as a pipe, is copied first.
 */
export function openRepeatedly(input: Input | undefined, reader: Reader, mayRepeat: boolean): RepeatedInput {
  if (input === undefined) fail(Code.Usage, 'there is no input to validate');
  const { files } = reader.client;
  const open = (): Resource =>
    isParsedDocument(input) ? resourceOfParsed(input) : (openInput(input, reader) as Resource);
  const isUsedUp = input === 'fed' || (!isParsedDocument(input) && !input.content && files.isUsedUp?.(input.uri));
  if (!mayRepeat || !isUsedUp) return Object.assign(open, { release() {} });
  const resource = open();
  const spool = during('read-input', () => files.spool?.(resource.source) ?? inMemory(resource.source));
  return Object.assign(() => ({ ...resource, source: spool.open() }), { release: () => spool.release() });
}
