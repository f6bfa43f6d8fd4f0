import { COMPILE_CACHE } from '../../driver/cache/compile-cache.ts';
import { CompiledStylesheet, type ProgramImage } from '../../driver/compiled-stylesheet.ts';
import { statOf } from '../../host/file-status.ts';
import { optimizeAsUsual, optimizeLightly } from '../../host/tiering.ts';
import type { Resource } from '../../xml/events.ts';
import type { Work } from '../batch.ts';
import { compileRequest, serializationOf } from '../options/requests.ts';
import type { NamedStylesheet } from './named-stylesheet.ts';
import type { Step } from './step.ts';
import { transformInput } from './transform.ts';

const LONG_STYLESHEET_BYTES = 32 << 10;
const LARGE_STYLESHEET = 200;
const MEDIUM_STYLESHEET = 20;
const SMALL_INPUT_BYTES = 2 << 20;

/** Whether a run will spread its time over so many templates that few of them repay being optimized in full. */
function isThinlySpread({ size }: CompiledStylesheet, inputs: readonly (string | undefined)[]): boolean {
  const isSmall = (name: string | undefined): boolean =>
    name === undefined || (statOf(name)?.size ?? 0) <= SMALL_INPUT_BYTES;
  return size >= LARGE_STYLESHEET || (size >= MEDIUM_STYLESHEET && inputs.every(isSmall));
}

function findStylesheet({ session }: Step): NamedStylesheet {
  if (session.plan.stylesheet !== undefined) return { stylesheet: { uri: session.plan.stylesheet } };
  const { stylesheetNamedByInput }: typeof import('./named-stylesheet.ts') = require('./named-stylesheet.ts');
  return stylesheetNamedByInput(session);
}

function transforming(stylesheet: CompiledStylesheet, input?: NamedStylesheet['input']): Work {
  let count = 0;
  const process: Work['process'] = (step, name) => {
    // V8's flags hold for all threads, and a worker starts fastest under the usual ones. By now all have started.
    if (++count === 2 && stylesheet.size >= LARGE_STYLESHEET) optimizeLightly();
    transformInput(step, stylesheet, name, input);
  };
  return { stylesheet, process };
}

/** Compiles the stylesheet, or loads another thread's `image` of it. Returns the work of transforming each input. */
export function compileStylesheet(step: Step, image: ProgramImage | undefined): Work {
  const { stopwatch, session } = step;
  const { plan, args, seat } = session;
  // Checks `--serialize` now, so that a bad value is reported once, and not for each input.
  serializationOf(args);
  if (image) {
    const stylesheet = CompiledStylesheet.fromImage(image, step.client(), COMPILE_CACHE);
    return transforming(stylesheet);
  }
  let bytes = 0;
  const observe = (resource: Resource): Resource => {
    bytes += resource.source.size ?? 0;
    if (bytes >= LONG_STYLESHEET_BYTES && seat.canRepeat) optimizeLightly();
    return resource;
  };
  const found = findStylesheet(step);
  const stylesheet = CompiledStylesheet.compile(
    compileRequest(found.stylesheet, plan, args),
    step.client({ observe }),
    COMPILE_CACHE,
  );
  if (seat.canRepeat) (isThinlySpread(stylesheet, plan.inputs) ? optimizeLightly : optimizeAsUsual)();
  stopwatch.lap(stylesheet.isFromCache ? 'load the stylesheet from the compile cache' : 'compile the stylesheet');
  return transforming(stylesheet, found.input);
}
