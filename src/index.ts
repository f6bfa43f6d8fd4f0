import { CompiledStylesheet } from './api/stylesheet.ts';
import type { CompileOptions, Source, Stylesheet } from './api/types.ts';

export type * from './api/types.ts';
export { type Diagnostic, type Frame, type Phase, XsltError } from './diagnostics/error.ts';
export type { Place } from './diagnostics/span.ts';

/** Compiles a stylesheet, which can then transform any number of inputs. Throws an `XsltError`. */
export function compile(stylesheet: Source, options: CompileOptions = {}): Stylesheet {
  return new CompiledStylesheet(stylesheet, options);
}
