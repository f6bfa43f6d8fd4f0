import { Listener } from '../api/listener.ts';
import { checkOptions, TRANSFORM } from '../api/option-checks.ts';
import { runRequest, transformRequest } from '../api/requests.ts';
import type { CompileOptions, Result, Source, TransformOptions } from '../api/types.ts';
import { Code } from '../diagnostics/codes.ts';
import { asXsltError } from '../diagnostics/unexpected.ts';
import { Reader } from '../driver/reader.ts';
import { transform as runOnDriver } from '../driver/transform.ts';
import { Link } from '../runtime/link.ts';
import { MOST_ADDED_NAMES, NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import type { Contents } from './contents.ts';
import { EmbeddedFiles } from './embedded-files.ts';
import { EmbeddedProgram } from './embedded-program.ts';
import { missed } from './left-out.ts';

/** A module is already compiled, so it takes `resolve` with each transformation. */
type Options = TransformOptions & Pick<CompileOptions, 'resolve'>;

export interface StandaloneStylesheet {
  transform(input?: Source, options?: Options): Result;
}

const OPTIONS = { ...TRANSFORM, resolve: 'function' } as const;

/** What a compiled module exports by default. */
export function standaloneStylesheet(contents: Contents): StandaloneStylesheet {
  const program = new EmbeddedProgram(contents);
  const files = new EmbeddedFiles(contents);
  const platform = {
    uriOf: (name: string) => resolveUri(name, files.workingUri),
    now: Date.now,
    isHeapFilling: () => false,
  };
  let kept: Link | undefined;

  function run(input: Source | undefined, options: Options): Result {
    const warnings = checkOptions(options, OPTIONS);
    const listener = new Listener({ resolve: (uri) => (files.has(uri) ? undefined : options.resolve?.(uri)) }, options);
    warnings.forEach(listener.warn);
    const given = transformRequest(runRequest(input, options, undefined, platform), options, platform);
    const request = {
      ...given,
      parameters: [...contents.parameters, ...given.parameters],
      serialization: { ...contents.serialization, ...given.serialization },
    };
    const isCrowded = !kept || kept.names.byId.length > MOST_ADDED_NAMES;
    const link = isCrowded ? new Link(program, new NameTable(), program.libraries) : (kept as Link);
    kept = link;
    const client = listener.client(files, platform);
    const namespaces = (): NamespaceScope => NamespaceScope.of(contents.namespaces);
    const stylesheet = { link, client, namespaces, readerFor: () => new Reader(client) };
    runOnDriver(stylesheet, request, client);
    if (missed.length > 0) throw missed[0];
    return listener.result;
  }

  return {
    transform(input, options = {}) {
      try {
        return run(input, options);
      } catch (thrown) {
        const error = missed.splice(0)[0] ?? asXsltError(thrown);
        const isTooDeep = error.code === Code.EndlessRecursion;
        throw error.note(isTooDeep ? "or this platform's stack is too shallow: a module cannot get more" : undefined);
      }
    },
  };
}
