import { Code, during, fail } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import { FunctionLibrary } from '../functions/library.ts';
import * as runtime from '../runtime/index.ts';
import { Link } from '../runtime/link.ts';
import type { CompileSettings } from '../runtime/settings.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { FrozenProgram, freeze } from './cache/frozen-program.ts';
import type { Client } from './client.ts';
import { environmentOf } from './environment.ts';
import { extensionsOf } from './extensions.ts';
import { withIncludes } from './input-format.ts';
import { byName, lazyValues } from './parameters.ts';
import { peekAtRoot } from './prolog.ts';
import { Reader } from './reader.ts';
import type { Recording } from './recording.ts';
import type { Argument, CompileRequest, TransformRequest } from './requests.ts';
import type { RuleSet, RuleSetImage } from './validation/rule-set.ts';

/** A compiled stylesheet as plain data, from which another thread runs it without reading the stylesheet again. */
export interface ProgramImage {
  readonly request: CompileRequest;
  /** What the compiler read, in case a run needs the compiler after all. */
  readonly recording: Recording;
  /** The generated code. Undefined if it has to be generated where it runs. */
  readonly code: Uint8Array | undefined;
  readonly rules: RuleSetImage | undefined;
}

/** One stylesheet's place in the compile cache. */
export interface CacheEntry {
  /** The program, if nothing that went into it has changed. */
  load(): FrozenProgram | undefined;
  /** The same settings, noting what the compiler takes from them. */
  observe(settings: CompileSettings): CompileSettings;
  /** Stores the program that was compiled under those settings, or adds to the one that was loaded. */
  save(link: Link): void;
}

/** Finds the entry for the stylesheet that was found at `uri`, if it can have one. */
export type Cache = (request: CompileRequest, uri: string, parameters: Map<string, Argument>) => CacheEntry | undefined;

/** Runs may add this many names to the table before it is replaced. */
export const MOST_ADDED_NAMES = 20_000;

/** A stylesheet that is ready to run on this thread. */
export class CompiledStylesheet {
  readonly uri: string;
  readonly isFromCache: boolean;
  /** What its inputs are validated against. */
  readonly rules: RuleSet | undefined;
  link!: Link;
  /** The client whose job is running, which is who an extension function calls. */
  client: Client;
  readonly #recording: Recording;
  readonly #entry: CacheEntry | undefined;
  /** The program with its compiler. Stored code holds nothing of the compiler, which is revived if a run needs it. */
  #withCompiler: Link | undefined;
  #image: ProgramImage | undefined;
  #namespaces: NamespaceScope | undefined;
  #firstNames = 0;

  private constructor(
    readonly request: CompileRequest,
    private readonly compiling: Client,
    { image, cache }: { readonly image?: ProgramImage; readonly cache?: Cache },
  ) {
    this.client = compiling;
    this.#image = image;
    this.#recording = image?.recording ?? new Map();
    this.uri = this.#openPrincipal(this.#compileReader(compiling)).uri;
    this.rules = rulesFor(request, compiling, image);
    this.#entry = request.usesCache
      ? cache?.(request, this.uri, byName(request.parameters, this.namespaces))
      : undefined;
    const cached = this.#entry?.load();
    this.isFromCache = cached !== undefined;
    this.#link(cached, image !== undefined);
  }

  static compile(request: CompileRequest, client: Client, cache?: Cache): CompiledStylesheet {
    return new CompiledStylesheet(request, client, { cache });
  }

  static fromImage(image: ProgramImage, client: Client): CompiledStylesheet {
    return new CompiledStylesheet(image.request, client, { image });
  }

  /** Those of the outermost element, in which the names that a user gives are resolved. */
  readonly namespaces = (): NamespaceScope => {
    if (!this.#namespaces) {
      const root = peekAtRoot(() => this.#openPrincipal(this.#compileReader(this.compiling)));
      this.#namespaces = root ? root.tree.scope(root.index) : NamespaceScope.INITIAL;
    }
    return this.#namespaces;
  };

  image(): ProgramImage {
    const { request, link, rules } = this;
    this.#image ??= { request, recording: this.#recording, code: freeze(link.program), rules: rules?.image() };
    return this.#image;
  }

  /** A copy that is freshly compiled, as a report needs it. With `count`, it counts what runs. */
  forReport(count: boolean): CompiledStylesheet {
    const request = { ...this.request, count, usesCache: false };
    return CompiledStylesheet.fromImage(
      { request, recording: this.#recording, code: undefined, rules: this.rules?.image() },
      this.compiling,
    );
  }

  /** Puts the program in the compile cache. That takes time, so it should wait until the results are out. */
  save(): void {
    this.#entry?.save(this.link);
    this.rules?.save();
  }

  /** Opens what a run of this stylesheet reads. */
  readerFor(client: Client): Reader {
    client.files.trustFolderOf(this.uri);
    return new Reader(client, { principal: this.request.stylesheet, recording: this.#recording, isRecording: false });
  }

  /**
   * The program for a run whose input is worth streaming. Planning that needs the compiler, unless the plans that were
   * stored with the code will do: `mayLosePlan` says that the run can be repeated if they turn out not to.
   */
  linkForStreaming(request: TransformRequest, mayLosePlan: boolean): Link {
    const { program } = this.link;
    const isUnusual = Boolean(request.stream || request.initialMode || request.initialTemplate);
    if (!(program instanceof FrozenProgram) || !(program.outline.mayStream || isUnusual)) return this.link;
    const keptPlansDo = mayLosePlan && !isUnusual && !request.explainsStreaming && program.useKeptPlans();
    return keptPlansDo ? this.link : this.#revived();
  }

  /** A program is linked to one table of names, which every input adds to. This starts afresh when it has grown large. */
  forgetNames(): void {
    if (this.link.names.byId.length - this.#firstNames < MOST_ADDED_NAMES) return;
    this.image();
    this.#link(undefined, true);
  }

  #link(cached: FrozenProgram | undefined, hasCompiledBefore: boolean): void {
    const names = new NameTable();
    const code = this.#image?.code;
    const stored = cached ?? (code && new FrozenProgram(() => code));
    this.#withCompiler = stored ? undefined : this.#compile(names, hasCompiledBefore);
    this.link = this.#withCompiler ?? this.#linkStored(stored as FrozenProgram, names);
    this.#firstNames = names.byId.length;
  }

  #linkStored(program: FrozenProgram, names: NameTable): Link {
    const library = new FunctionLibrary();
    let own: Link | undefined;
    const compiler = () => {
      own ??= this.link.names === names ? this.#revived() : this.#compile(names, true);
      return own.libraries.compiler();
    };
    return new Link(program, names, { runtime, implementation: (key) => library.implementation(key), compiler });
  }

  #revived(): Link {
    this.#withCompiler ??= this.#compile(this.link.names, true);
    return this.#withCompiler;
  }

  /** Compiling again has nothing new to say, and asks the client of the moment for what was not recorded. */
  #compile(names: NameTable, isAgain: boolean): Link {
    const { compileProgram }: typeof import('../compiler/index.ts') = require('../compiler/index.ts');
    const reader = this.#compileReader(
      isAgain ? { ...quietened(this.client), files: this.compiling.files } : this.compiling,
    );
    const settings = this.#settings(reader, new Forest(names));
    const observed = isAgain ? undefined : this.#entry?.observe(settings);
    return compileProgram(this.#openPrincipal(reader), observed ?? settings);
  }

  #settings(reader: Reader, forest: Forest): CompileSettings {
    const { rules, optimize, deferTypeErrors, count, profile, advises, parameters, packages, functions } = this.request;
    const openResult = (): never => fail(Code.Unsupported, 'no result can be written while compiling');
    const environment = { ...environmentOf(reader, this.request, 'stylesheet'), openResult };
    // Only XSLT 3.0 evaluates anything while compiling.
    const dialect = dialectOf('3.0');
    const context = { environment, forest, dialect, namespaces: this.namespaces };
    return {
      ...{ environment, forest, rules, optimize, deferTypeErrors, count, profile },
      parameters: lazyValues(byName(parameters, this.namespaces), context),
      packages: during('read-stylesheet', () => packages.map((each) => reader.openNamed(each, 'stylesheet'))),
      extensions: extensionsOf(functions, () => ({ client: this.client, dialect: this.link?.dialect ?? dialect })),
      advise: advises ? environment.warn : undefined,
    };
  }

  #compileReader(client: Client): Reader {
    return new Reader(client, { principal: this.request.stylesheet, recording: this.#recording, isRecording: true });
  }

  #openPrincipal(reader: Reader): Resource {
    const { stylesheet, xinclude, now } = this.request;
    const resource = during('read-stylesheet', () => reader.openNamed(stylesheet, 'stylesheet'));
    return xinclude ? withIncludes(resource, { warn: (warning) => reader.client.warn(warning), now }) : resource;
  }
}

function rulesFor(request: CompileRequest, client: Client, image: ProgramImage | undefined): RuleSet | undefined {
  const { validation, policy, now, optimize, usesCache } = request;
  if (!validation) return undefined;
  const { RuleSet }: typeof import('./validation/rule-set.ts') = require('./validation/rule-set.ts');
  if (image?.rules) return RuleSet.fromImage(image.rules, client);
  return RuleSet.load({ validation, policy, now, optimize, usesCache }, client);
}

function quietened(client: Client): Omit<Client, 'files'> {
  return {
    warn() {},
    message() {},
    openResult: (uri) => client.openResult(uri),
    resolve: (uri) => client.resolve?.(uri),
  };
}
