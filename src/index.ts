import { CompiledStylesheet } from './library/stylesheet.ts';
import type { CompileOptions, Source, Stylesheet } from './library/types.ts';

export { type Diagnostic, type Frame, type Phase, XsltError } from './diagnostics/error.ts';
export type { Place } from './diagnostics/span.ts';
export type * from './library/types.ts';

/** Compiles a stylesheet, which can then transform any number of inputs. Throws an `XsltError`. */
export function compile(stylesheet: Source, options: CompileOptions = {}): Stylesheet {
  return new CompiledStylesheet(stylesheet, options);
}
