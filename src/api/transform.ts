import { Code, during, fail } from '../diagnostics/error.ts';
import type { Link } from '../runtime/link.ts';
import { Output } from '../runtime/output.ts';
import { Run } from '../runtime/run.ts';
import { settle } from '../runtime/tail-call.ts';
import { createSerializer } from '../serialize/serializer.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import type { Invocation } from './settings.ts';

/** Runs one transformation. Its results go to the environment's destinations. */
export function runProgram(link: Link, invocation: Invocation): void {
  const { environment, source, forest = new Forest(link.names), parameters = {} } = invocation;
  const { modes, packages, rules } = link.program.manifest;
  const run = new Run(link, forest, environment, parameters);
  if (!source) fail(Code.Unsupported, 'a transformation needs a source');
  run.globalItem =
    source instanceof XNode ? source : during('read-input', () => parseDocument(forest, source, environment));
  during('transform', () => {
    const destination = environment.openResult(undefined);
    if (destination.form !== 'bytes') fail(Code.Unsupported, 'results can only be serialized');
    const serializer = createSerializer(packages[0].outputs[''], rules, destination.write);
    settle(link.unit(modes['']).run(new Output(run, serializer), run.globalItem, 1, 1, run.context));
    serializer.finish();
    destination.close();
  });
}
