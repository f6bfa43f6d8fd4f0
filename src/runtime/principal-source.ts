import { Code } from '../diagnostics/codes.ts';
import { during, fail, XsltError } from '../diagnostics/error.ts';
import { XNode } from '../tree/node.ts';
import { Documents } from './documents.ts';
import type { UnitId } from './program.ts';
import type { Run } from './run.ts';
import type { Invocation, XmlInput } from './settings.ts';
import { type Obstacle, Streams } from './streaming.ts';

/** Below this many bytes, building a tree takes less time than proving that the stylesheet can stream. */
export const WORTH_STREAMING = 1 << 20;

export interface StartedSource {
  readonly document: XNode;
  /** The unit to start with in place of the entry point, if the document is streamed. */
  readonly entry?: UnitId;
}

function refusal({ reason, advice, span }: Obstacle): XsltError {
  const error = new XsltError('XTSE3430', `the input cannot be streamed: ${reason}`, span).note(advice);
  error.phase = 'compile';
  return error;
}

/** Opens the principal input, streaming it if that is wanted and provably safe for the `entry` mode or template. */
export function startSource(
  run: Run,
  source: XmlInput,
  entry: UnitId | undefined,
  { stream, onStreaming }: Invocation,
): StartedSource {
  const documents = run.state(Documents);
  if (source instanceof XNode) return { document: documents.register(source) };
  const plan = run.link.program.planStreaming;
  const isWanted = stream ?? (source.source.size ?? Number.POSITIVE_INFINITY) >= WORTH_STREAMING;
  if (!isWanted || !plan || entry === undefined) {
    if (stream)
      fail(Code.Unsupported, 'streaming needs a mode or a template to start with, and the input as its context');
    onStreaming?.(false);
    return { document: during('read-input', () => documents.readSource(source)) };
  }
  const early = stream ? plan(entry, undefined) : entry;
  if (typeof early !== 'string') {
    source.source.close?.();
    throw refusal(early);
  }
  const inInput = (error: XsltError): XsltError => Object.assign(error, { phase: 'read-input' });
  const feed = during('read-input', () => run.state(Streams).open(source, documents.inputOptions(), inInput));
  const document = new XNode(feed.tree, 0);
  const planned = plan(entry, feed.documentElement);
  if (typeof planned === 'string') {
    documents.noteStreamed(feed.tree);
    onStreaming?.(true);
    return { document, entry: planned };
  }
  if (stream) throw refusal(planned);
  onStreaming?.(false, planned);
  feed.complete(0);
  return { document: documents.register(document) };
}
