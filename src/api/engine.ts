import { compileProgram } from '../compiler/compile-stylesheet.ts';
import { Code, type Diagnostic, during, fail, XsltError } from '../diagnostics/error.ts';
import { isStackOverflow } from '../diagnostics/unexpected.ts';
import type { Rules } from '../dialect/rules.ts';
import { runEnvironment } from '../driver/environment.ts';
import { inFormat } from '../driver/input-format.ts';
import { expandName } from '../driver/names.ts';
import { uriOf } from '../host/paths.ts';
import type { Destination, Environment } from '../runtime/environment.ts';
import type { Link } from '../runtime/link.ts';
import { runProgram } from '../runtime/transformation.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { ByteSource } from '../xml/byte-source.ts';
import { SubsetCache } from '../xml/dtd/subset-cache.ts';
import { type Located, locate, Reader } from './sources.ts';
import type { CompileOptions, TransformOptions, Value } from './types.ts';
import { fromSequence, toParameters, toSequence } from './values.ts';

/** What a transformation gives out as it goes. All arguments can cross between threads. */
export interface Receiver {
  /** The principal result has no URI. The bytes are the receiver's to keep. */
  write(uri: string | undefined, bytes: Uint8Array): void;
  close(uri: string | undefined, encoding: string | undefined): void;
  message(text: string): void;
  warn(diagnostic: Diagnostic): void;
}

export type RunOptions = Omit<TransformOptions, `on${string}`> & { readonly now: number };

/** An exception in the caller's function becomes a dynamic error, with the place of the call. */
export function callExtension(name: string, call: () => Value): Value {
  try {
    return call();
  } catch (thrown) {
    if (thrown instanceof XsltError || isStackOverflow(thrown)) throw thrown;
    const error = new XsltError('XTDE1420', `${name} failed: ${thrown instanceof Error ? thrown.message : thrown}`);
    error.cause = thrown;
    throw error;
  }
}

/** A stylesheet compiled for the thread that it runs on. */
export class Engine {
  readonly #link: Link;
  readonly #subsets = new SubsetCache();
  /** The compiler's rules until it has finished: only 3.0 evaluates anything while compiling. */
  #rules: Rules = '3.0';

  constructor(
    private readonly stylesheet: Located,
    private readonly options: CompileOptions,
    now: number,
    warn: Receiver['warn'],
  ) {
    const reader = new Reader(options, stylesheet);
    const write = (): never => fail(Code.Unsupported, 'no result can be written while compiling');
    const environment = environmentOf(reader, { write, close: write, message() {}, warn }, now);
    const open = (source: Located) => during('read-stylesheet', () => reader.openSource(source, 'stylesheet'));
    const extensions = Object.entries(options.functions ?? {}).map(([name, implementation]) => [
      expandName(name),
      (...args: Sequence[]): Sequence => {
        const values = args.map(fromSequence);
        return toSequence(
          callExtension(name, () => implementation(...values)),
          this.#rules,
        );
      },
    ]);
    this.#link = compileProgram(open(stylesheet), {
      environment: { ...environment, open: reader.openModule },
      rules: options.xsltVersion,
      parameters: toParameters(options.parameters, this.#rules),
      packages: options.packages?.map((source) => open(locate(source, 'stylesheet'))),
      extensions: Object.fromEntries(extensions),
    });
    this.#rules = this.#link.program.manifest.rules;
  }

  run(input: Located | ByteSource | undefined, options: RunOptions, receiver: Receiver): void {
    const { initialTemplate, initialMode, initialFunction: entry } = options;
    const reader = new Reader(this.options, this.stylesheet, this.#subsets);
    const resource = during(
      'read-input',
      () => input && ('uri' in input ? reader.openSource(input, 'input') : reader.openStream(input)),
    );
    const environment = environmentOf(reader, receiver, options.now);
    const args = entry?.args?.map((value) => toSequence(value, this.#rules)) ?? [];
    runProgram(this.#link, {
      environment,
      source: resource && inFormat(resource, options, environment),
      parameters: toParameters({ ...this.options.parameters, ...options.parameters }, this.#rules),
      initialTemplate: initialTemplate && expandName(initialTemplate),
      initialMode: initialMode && (initialMode.startsWith('#') ? initialMode : expandName(initialMode)),
      initialFunction: entry && { name: expandName(entry.name), args },
      serialization: options.serialize,
      baseOutputUri: uriOf(options.baseOutputUri ?? './'),
    });
  }
}

function environmentOf(reader: Reader, receiver: Receiver, now: number): Environment {
  const environment = runEnvironment(reader.host, {
    openResult: (uri): Destination => ({
      form: 'bytes',
      write: (bytes) => receiver.write(uri, new Uint8Array(bytes)),
      close: (parameters) => receiver.close(uri, parameters.values.encoding),
    }),
    message: (content) => receiver.message(content.stringValue),
    trace: (text) => receiver.message(text),
    warn: (diagnostic) => receiver.warn(diagnostic),
    now,
  });
  return { ...environment, open: reader.open };
}
