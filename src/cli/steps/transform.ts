import type { Client } from '../../driver/client.ts';
import type { CompiledStylesheet } from '../../driver/compiled-stylesheet.ts';
import { observed } from '../../driver/observed-resource.ts';
import type { Located } from '../../driver/requests.ts';
import { transform } from '../../driver/transform.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { type Arguments, usageError } from '../options/arguments.ts';
import { serializationOf, transformRequest } from '../options/requests.ts';
import { outputOf } from '../output-names.ts';
import { needsNoInput } from '../plan.ts';
import { isTerminal } from '../terminal/terminal.ts';
import { principalWriter } from './principal-result.ts';
import type { Step } from './step.ts';

const INITIAL_TEMPLATE = `Q{${XSLT_NAMESPACE}}initial-template`;

/** With no input named, standard input is read unless there is another way to start. */
function implicitInput(args: Arguments, { link }: CompiledStylesheet): string | undefined {
  if (needsNoInput(args)) return undefined;
  if (!args.has('initial-mode') && INITIAL_TEMPLATE in link.program.manifest.templates) return undefined;
  if (!isTerminal(0)) return '-';
  throw usageError('no input is named, and the stylesheet has no xsl:initial-template').note(
    'name the input first, or pass - to type it',
  );
}

/** What `--timing` needs to know of a run. */
function timing({ stopwatch, session }: Step, name: string | undefined): Partial<Client> {
  const close = (): void => stopwatch.endReading(name === '-' ? 'standard input' : `${name}`);
  return {
    onStreaming: (streams, obstacle) => stopwatch.noteStreaming(streams, obstacle),
    observe: (resource, role) =>
      session.seat.observe(role === 'input' ? observed(resource, { close }) : resource, role),
  };
}

/** Transforms one input. `content` is the input's content, if that has been read already. */
export function transformInput(
  step: Step,
  stylesheet: CompiledStylesheet,
  named: string | undefined,
  content?: Located,
): void {
  const { outlet, stopwatch, session } = step;
  const { plan, args } = session;
  const { packages, mayWriteResults } = stylesheet.link.program.manifest;
  const output = outputOf(named, args, { ...packages[0].outputs['']?.values, ...serializationOf(args) });
  const name = named ?? implicitInput(args, stylesheet);
  const client = step.client({
    openResult: (uri) =>
      uri === undefined ? principalWriter(step, name, output, mayWriteResults) : outlet.createResult(uri),
    ...(args.has('timing') ? timing(step, name) : {}),
  });
  const input = content ?? (name === undefined ? undefined : { uri: name });
  transform(stylesheet, transformRequest(input, output, plan, args), client);
  stopwatch.endRun();
}
