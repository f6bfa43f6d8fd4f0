import { uriOf } from '../host/paths.ts';
import type { Writer } from '../host/writer.ts';
import type { Step } from './session.ts';

/** What `--to json` needs of the serializer. */
export const FOR_JSON = { method: 'xml', encoding: 'UTF-8', indent: 'no', 'byte-order-mark': 'no' };

const NOWHERE: Writer = { write() {}, close() {} };

/** Makes no file for an empty result, as xsltproc does not: DocBook's chunking stylesheets rely on it. */
function onFirstWrite(create: () => Writer): Writer {
  let writer: Writer | undefined;
  return {
    write(bytes) {
      writer ??= create();
      writer.write(bytes);
    },
    close: () => writer?.close(),
  };
}

function asJson(writer: Writer): Writer {
  const { toJson }: typeof import('../xml/formats/to-json.ts') = require('../xml/formats/to-json.ts');
  const chunks: Uint8Array[] = [];
  return {
    write: (bytes) => void chunks.push(Buffer.from(bytes)),
    close() {
      writer.write(Buffer.from(toJson(Buffer.concat(chunks).toString())));
      writer.close();
    },
  };
}

export function principalWriter({ session: { args }, outlet }: Step, output: string): Writer {
  if (output === '-' && args.has('noout')) return NOWHERE;
  const isPoliced = output !== '-' && (args.has('nowrite') || args.has('writesubtree'));
  const create = (): Writer => (isPoliced ? outlet.createResult(uriOf(output)) : outlet.createOutput(output));
  const writer = args.has('xsltproc') || args.value('output')?.endsWith('/') ? onFirstWrite(create) : create();
  return args.has('to') ? asJson(writer) : writer;
}
