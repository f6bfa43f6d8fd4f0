import { Code, fail } from '../diagnostics/error.ts';
import type { Sink } from '../tree/sink.ts';
import type { Rules } from '../xdm/dialect.ts';
import { ByteWriter, type WriteBytes } from './byte-writer.ts';
import type { OutputParameters } from './parameters.ts';
import { TextEmitter } from './text.ts';
import { XmlEmitter } from './xml.ts';

export interface Serializer extends Sink {
  /** Ends the result and writes what is left. */
  finish(): void;
}

export function createSerializer({ values }: OutputParameters, rules: Rules, write: WriteBytes): Serializer {
  const writer = new ByteWriter(write);
  const { method = 'xml' } = values;
  if (method === 'text') return new TextEmitter(writer);
  if (method !== 'xml') fail(Code.Unsupported, `the ${method} output method is not supported`);
  if (values['omit-xml-declaration'] !== 'yes') {
    writer.string(rules === '3.0' ? '<?xml version="1.0" encoding="UTF-8"?>' : '<?xml version="1.0"?>\n');
  }
  return new XmlEmitter(writer);
}
