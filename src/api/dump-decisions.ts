import { dumpDecisions } from '../compiler/report/index.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import type { CompiledStylesheet } from '../driver/compiled-stylesheet.ts';
import { transform } from '../driver/transform.ts';
import { isIterable } from './fed-input.ts';
import { Listener } from './listener.ts';
import { checkOptions, DUMP } from './option-checks.ts';
import type { Platform } from './platform.ts';
import { runRequest, transformRequest } from './requests.ts';
import type { CompileOptions, DumpOptions } from './types.ts';

/**
 * Implements `Stylesheet.dumpDecisions`. The inputs run on a copy of the stylesheet that counts its branches, so that
 * the original's transformations are not slowed by counting.
 */
export function dumpStylesheet(
  compiled: CompiledStylesheet,
  compileOptions: CompileOptions,
  options: DumpOptions,
  platform: Platform,
): string {
  const warnings = checkOptions(options, DUMP);
  warnings.forEach(new Listener(compileOptions, options).warn);
  const inputs = options.inputs ?? [];
  const copy = compiled.forReport(inputs.length > 0);
  for (const input of inputs) {
    if (isIterable(input)) fail(Code.Usage, 'an input that arrives in chunks cannot be counted');
    const request = transformRequest(
      runRequest(input, options, compileOptions.parameters, platform),
      options,
      platform,
    );
    const files = platform.files({ ...copy.request.policy, encoding: options.encoding });
    transform(copy, request, new Listener(compileOptions, options).client(files, platform));
  }
  return dumpDecisions(copy.link, options.format ?? 'text', String, copy.uri);
}
