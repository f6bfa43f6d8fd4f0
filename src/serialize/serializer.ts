import type { Rules } from '../xdm/dialect.ts';
import type { WriteBytes } from './byte-writer.ts';
import { OutputEncoding } from './encoding.ts';
import type { Serializer } from './filter.ts';
import type { OutputParameters } from './parameters.ts';
import { standardSerializer } from './standard/serializer.ts';
import { xsltprocSerializer } from './xsltproc/serializer.ts';

export type { Serializer };

/** Serializes the events of one document. Under 3.0 rules the bytes are like Saxon's, and otherwise xsltproc's. */
export function createSerializer(parameters: OutputParameters, rules: Rules, write: WriteBytes): Serializer {
  const encoding = new OutputEncoding(parameters);
  return utf8Serializer(parameters, rules, encoding, encoding.convert(write, rules !== '3.0'));
}

/** The same without the last phase: it escapes what the encoding lacks, but writes UTF-8. */
export function utf8Serializer(
  parameters: OutputParameters,
  rules: Rules,
  encoding: OutputEncoding,
  write: WriteBytes,
): Serializer {
  return (rules === '3.0' ? standardSerializer : xsltprocSerializer)(parameters, encoding, write);
}
