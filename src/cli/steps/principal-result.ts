import type { ResultWriter } from '../../driver/client.ts';
import { uriOf } from '../../host/paths.ts';
import { ClosedPipe, type Writer } from '../../host/writer.ts';
import { outputFolder } from '../output-names.ts';
import type { Step } from './step.ts';

const NOWHERE: Writer = { write() {}, close() {} };

/**
 * Creates the file at the first write, so that an empty result makes no file. xsltproc behaves so, and DocBook's
 * chunking stylesheets rely on it. Saxon does make an empty file if the output method is declared.
 */
function onFirstWrite(create: () => ResultWriter, likeSaxon: boolean): ResultWriter {
  let writer: ResultWriter | undefined;
  return {
    write(bytes) {
      writer ??= create();
      writer.write(bytes);
    },
    close(parameters) {
      if (likeSaxon && parameters.values.method !== undefined) writer ??= create();
      writer?.close(parameters);
    },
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
  const waits = args.has('xsltproc') || args.has('saxon') || args.value('output')?.endsWith('/');
  const writer = waits ? onFirstWrite(create, args.has('saxon')) : create();
  return hasOtherResults ? outlivingReader(writer) : writer;
}
