import type { Dialect } from '../dialect/dialect.ts';
import type { WriteBytes } from './byte-writer.ts';
import { OutputEncoding } from './encoding.ts';
import type { Serializer } from './filter.ts';
import type { OutputParameters } from './parameters.ts';
import { standardSerializer } from './standard/serializer.ts';
import { xsltprocSerializer } from './xsltproc/serializer.ts';

export type { Serializer };

/** Serializes the events of one document. Under 3.0 rules the bytes are like Saxon's, and otherwise xsltproc's. */
export function createSerializer(parameters: OutputParameters, dialect: Dialect, write: WriteBytes): Serializer {
  const encoding = new OutputEncoding(parameters, dialect);
  return utf8Serializer(parameters, dialect, encoding, encoding.convert(write, dialect.recoversFromErrors));
}

/** Like `createSerializer`, but always writes UTF-8. It still escapes the characters that the encoding lacks. */
export function utf8Serializer(
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  write: WriteBytes,
): Serializer {
  if (dialect.serializesLikeXsltproc) return xsltprocSerializer(parameters, dialect, encoding, write);
  return standardSerializer(parameters, dialect, encoding, write);
}
