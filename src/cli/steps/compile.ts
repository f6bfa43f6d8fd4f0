import { COMPILE_CACHE } from '../../driver/cache/compile-cache.ts';
import { CompiledStylesheet, type ProgramImage } from '../../driver/compiled-stylesheet.ts';
import { optimizeAsUsual, optimizeLightly } from '../../host/tiering.ts';
import type { Resource } from '../../xml/events.ts';
import type { Work } from '../batch.ts';
import { compileRequest, serializationOf } from '../options/requests.ts';
import type { NamedStylesheet } from './named-stylesheet.ts';
import type { Step } from './step.ts';
import { transformInput } from './transform.ts';

const MANY_MODULES = 16;

function findStylesheet({ session }: Step): NamedStylesheet {
  if (session.plan.stylesheet !== undefined) return { stylesheet: { uri: session.plan.stylesheet } };
  const { stylesheetNamedByInput }: typeof import('./named-stylesheet.ts') = require('./named-stylesheet.ts');
  return stylesheetNamedByInput(session);
}

/** Compiles the stylesheet, or loads another thread's `image` of it. Returns the work of transforming each input. */
export function compileStylesheet(step: Step, image: ProgramImage | undefined): Work {
  const { stopwatch, session } = step;
  const { plan, args, seat } = session;
  // Checks `--serialize` now, so that a bad value is reported once, and not for each input.
  serializationOf(args);
  if (image) {
    const stylesheet = CompiledStylesheet.fromImage(image, step.client(), COMPILE_CACHE);
    return { stylesheet, process: (each, name) => transformInput(each, stylesheet, name) };
  }
  let modules = 0;
  const observe = (resource: Resource): Resource => {
    if (++modules === MANY_MODULES && seat.canRepeat) optimizeLightly();
    return resource;
  };
  const found = findStylesheet(step);
  const stylesheet = CompiledStylesheet.compile(
    compileRequest(found.stylesheet, plan, args),
    step.client({ observe }),
    COMPILE_CACHE,
  );
  if (seat.canRepeat) (stylesheet.isLarge ? optimizeLightly : optimizeAsUsual)();
  stopwatch.lap(stylesheet.isFromCache ? 'load the stylesheet from the compile cache' : 'compile the stylesheet');
  return { stylesheet, process: (each, name) => transformInput(each, stylesheet, name, found.input) };
}
