import type { ResultWriter } from '../../driver/client.ts';
import { uriOf } from '../../host/paths.ts';
import { ClosedPipe, type Writer } from '../../host/writer.ts';
import { outputFolder } from '../output-names.ts';
import type { Step } from './step.ts';

const NOWHERE: Writer = { write() {}, close() {} };

/** Makes no file for an empty result, as xsltproc does not: DocBook's chunking stylesheets rely on it. */
function onFirstWrite(create: () => ResultWriter): ResultWriter {
  let writer: ResultWriter | undefined;
  return {
    write(bytes) {
      writer ??= create();
      writer.write(bytes);
    },
    close: (parameters) => writer?.close(parameters),
  };
}

/** Drops the rest of the result once its reader has gone, as after `| head`, so that the run can go on. */
function outlivingReader(writer: ResultWriter): ResultWriter {
  let current = writer;
  return {
    write(bytes) {
      try {
        current.write(bytes);
      } catch (thrown) {
        if (!(thrown instanceof ClosedPipe)) throw thrown;
        current = NOWHERE;
      }
    },
    close: (parameters) => writer.close(parameters),
  };
}

/** Where an input's principal result is written. `hasOtherResults` says that the run may also write files. */
export function principalWriter(
  step: Step,
  input: string | undefined,
  output: string,
  hasOtherResults = false,
): ResultWriter {
  const { outlet, session } = step;
  const { args } = session;
  if (output === '-' && args.has('noout')) return NOWHERE;
  const isPoliced = output !== '-' && (args.has('nowrite') || args.has('writesubtree'));
  const create = (): ResultWriter => {
    const writer = isPoliced ? outlet.createResult(uriOf(output)) : outlet.createOutput(output);
    if (input === undefined || outputFolder(args) === undefined) return writer;
    const { sparingInput }: typeof import('./spared-input.ts') = require('./spared-input.ts');
    return sparingInput(writer, input, output);
  };
  const writer = args.has('xsltproc') || args.value('output')?.endsWith('/') ? onFirstWrite(create) : create();
  return hasOtherResults ? outlivingReader(writer) : writer;
}
