import { Code, during, fail } from '../../diagnostics/error.ts';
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
  /** Says that it will not be called again. What has been opened stays readable. */
  release(): void;
}

function inMemory(source: ByteSource): Spool {
  const bytes = readAll(source);
  return { open: () => sourceOfBytes(bytes), release() {} };
}

/** A file is read afresh each time. What reading uses up, such as a pipe, is copied first, if it `mayRepeat`. */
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
