import { type Dialect, dialectOf } from '../dialect/dialect.ts';
import type { Sequence } from '../xdm/sequence.ts';
import { writeAdaptive } from './adaptive.ts';
import { gatherText, type WriteBytes } from './byte-writer.ts';
import { OutputEncoding } from './encoding.ts';
import { writeJson } from './json.ts';
import { itemSeparator, writeNormalized } from './normalize-sequence.ts';
import type { OutputParameters } from './parameters.ts';
import { utf8Serializer } from './serializer.ts';

/** Whether the result must be gathered as a sequence for `serializeItems`, rather than written as events. */
export function needsItems(parameters: OutputParameters): boolean {
  const { method, 'build-tree': buildsTree } = parameters.values;
  return method === 'json' || method === 'adaptive' || buildsTree === 'no' || itemSeparator(parameters) !== undefined;
}

/** Serializes any sequence, by any method. */
export function serializeItems(
  sequence: Sequence,
  parameters: OutputParameters,
  dialect: Dialect,
  write: WriteBytes,
): void {
  const encoding = new OutputEncoding(parameters, dialect);
  const lenient = dialect.recoversFromErrors || parameters.values.method === 'adaptive';
  writeUtf8(sequence, parameters, dialect, encoding, encoding.convert(write, lenient));
}

/** Like `serializeItems`, but returns a string, as `fn:serialize` does. The encoding only decides what is escaped. */
export function serializeToString(
  sequence: Sequence,
  parameters: OutputParameters,
  dialect: Dialect = dialectOf('3.0'),
): string {
  return gatherText((write) => writeUtf8(sequence, parameters, dialect, new OutputEncoding(parameters), write));
}

function writeUtf8(
  sequence: Sequence,
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  write: WriteBytes,
): void {
  const { method } = parameters.values;
  if (method === 'json') writeJson(sequence, parameters, dialect, encoding, write);
  else if (method === 'adaptive') writeAdaptive(sequence, parameters, dialect, encoding, write);
  else writeNormalized(sequence, itemSeparator(parameters), utf8Serializer(parameters, dialect, encoding, write));
}
