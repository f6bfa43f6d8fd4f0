// The playground's worker. It is an ordinary user of `xslt-run/browser`, which the build puts before it.
import type * as Library from '../library/index.ts';
import { type Job, type Outcome, URIS } from './jobs.ts';

declare const xsltRun: typeof Library;

/** Only plain data reaches the page: an error would arrive without its code and place. */
function asData({ severity, code, message, place, notes }: Library.Diagnostic): Library.Diagnostic {
  return { severity, code, message, place, notes };
}

function run({ input, from, stylesheet, wantsDecisions }: Job, outcome: Outcome): void {
  const start = performance.now();
  const compiled = xsltRun.compile(
    { content: stylesheet, uri: URIS.stylesheet },
    { sandbox: true, check: true, resolve: (uri) => (uri === URIS.stylesheet ? stylesheet : undefined) },
  );
  outcome.problems.push(...compiled.warnings.map(asData));
  const source = input.trim() ? { content: input, uri: URIS.input } : undefined;
  if (wantsDecisions) outcome.decisions = compiled.dumpDecisions({ format: 'html' });
  const result = compiled.transform(source, {
    from,
    onMessage: (text) => outcome.messages.push(text),
    onWarning: (warning) => outcome.problems.push(asData(warning)),
  });
  outcome.milliseconds = performance.now() - start;
  for (const [uri, { text, method }] of [['Principal result', result] as const, ...result.secondary]) {
    outcome.outputs.push({ name: uri.replace('app:/', ''), text, method });
  }
  // The run has succeeded, so the page can have its counts.
  if (wantsDecisions) outcome.decisions = compiled.dumpDecisions({ format: 'html', from, inputs: [source] });
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  const outcome: Outcome = { outputs: [], problems: [], messages: [] };
  try {
    run(data, outcome);
  } catch (thrown) {
    if (!(thrown instanceof xsltRun.XsltError)) throw thrown;
    outcome.problems.unshift(...[thrown, ...thrown.others].map(asData));
  }
  postMessage(outcome);
});
