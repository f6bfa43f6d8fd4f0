import type { BackEnd } from '../compiler/back-end.ts';
import type { Base, Recipe } from '../compiler/recipe.ts';
import { FunctionLibrary } from '../functions/library.ts';
import type { DocumentParser } from '../runtime/environment.ts';
import * as runtime from '../runtime/index.ts';
import { Link } from '../runtime/link.ts';
import { LinkedCompiler } from '../runtime/linked-compiler.ts';
import type { LinkedSchema } from '../runtime/linked-schema.ts';
import type { Manifest, Program } from '../runtime/program.ts';
import { MOST_ADDED_NAMES, NameTable } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import type { Cache, CacheSlot } from './cache/cache.ts';
import type { Entries } from './cache/entry.ts';
import { decodeData } from './cache/sections.ts';
import { StoredProgram } from './cache/stored-program.ts';
import type { Client } from './client.ts';
import { extensionsOf } from './extensions.ts';
import type { InnerStylesheets } from './inner-stylesheets.ts';
import { byName } from './parameters.ts';
import type { Reader } from './reader.ts';
import { type Recording, readRecording } from './recording.ts';
import type { CompileRequest } from './requests.ts';
import { MANY_TEMPLATES, StylesheetSource } from './stylesheet-source.ts';
import { needsWorker } from './transcript.ts';
import type { RuleSet, RuleSetImage } from './validation/rule-set.ts';

/**
 * The result of compiling a stylesheet: its manifest, and either its recipe or the cache entries that hold the recipe.
 */
type Compiled = { readonly manifest: Manifest } & ({ readonly recipe: Recipe } | { readonly entries: Entries });

/** A compiled stylesheet as plain data, from which another thread runs it without reading the stylesheet again. */
export interface ProgramImage {
  readonly request: CompileRequest;
  /** What the compiler read, from which it generates the units that a run needs. */
  readonly recording: Recording;
  /** If undefined, the receiver compiles the stylesheet afresh from the recording. */
  readonly compiled: Compiled | undefined;
  readonly rules: RuleSetImage | undefined;
}

/** What a `CompiledStylesheet` can start from, in place of the stylesheet's files. */
interface Origin {
  readonly image?: ProgramImage;
  /** The stylesheet's sources, as far as they have been read already. */
  readonly recording?: Recording;
  /** The name table of the stylesheet that runs this one by `fn:transform`. They share it, since they share nodes. */
  readonly names?: NameTable;
}

/** A stylesheet that is ready to run on this thread. */
export class CompiledStylesheet {
  readonly uri: string;
  readonly isFromCache: boolean;
  /** The schemas that the stylesheet's inputs are validated against. */
  readonly rules: RuleSet | undefined;
  /** Reports need `link.program` to be a `GeneratedProgram`. It is one if this thread compiled it without the cache. */
  link: Link;
  /** The client of the job that is running. Calls of extension functions go to it. */
  client: Client;
  readonly #source: StylesheetSource;
  readonly #compiled: Compiled;
  #firstNames: number;
  #inner: InnerStylesheets | undefined;

  private constructor(
    readonly request: CompileRequest,
    private readonly compiling: Client,
    private readonly cache: Cache | undefined,
    { image, recording = image?.recording ?? new Map(), names = new NameTable() }: Origin = {},
  ) {
    this.client = compiling;
    const extensions = extensionsOf(request.functions, () => ({ client: this.client, dialect: this.link?.dialect }));
    this.#source = new StylesheetSource(request, compiling, recording, extensions);
    this.uri = this.#source.uri;
    this.rules = rulesFor(request, compiling, cache, image);
    this.#source.rules = this.rules;
    const slot = image ? undefined : this.#slot();
    const entries = slot?.load();
    this.isFromCache = entries !== undefined;
    const known = entries ? { manifest: entries.own.summary.manifest, entries } : image?.compiled;
    const [compiled, backEnd] = known ? [known] : this.#compile(names, slot, image !== undefined);
    this.#compiled = compiled;
    this.link = this.#linked(names, backEnd);
    this.#firstNames = names.byId.length;
  }

  static compile(request: CompileRequest, client: Client, cache?: Cache): CompiledStylesheet {
    return new CompiledStylesheet(request, client, cache);
  }

  /**
   * Loads an image from another thread. With a `cache`, the units that runs generate are added to the image's entries.
   */
  static fromImage(image: ProgramImage, client: Client, cache?: Cache): CompiledStylesheet {
    return new CompiledStylesheet(image.request, client, cache, { image });
  }

  /** The namespaces of the stylesheet's outermost element, in which the names that a user gives are resolved. */
  readonly namespaces = (): NamespaceScope => this.#source.namespaces();

  /** How many templates and functions it has. */
  get size(): number {
    const compiled = this.#compiled;
    return ('recipe' in compiled ? compiled.recipe : compiled.entries.own.summary).size;
  }

  image(): ProgramImage {
    this.#addToEntries();
    const recording = readRecording(this.#source.recording);
    return { request: this.request, recording, compiled: this.#compiled, rules: this.rules?.image() };
  }

  /** A freshly compiled copy, which has the compiler's data that reports need. With `count`, it counts what runs. */
  forReport(count: boolean): CompiledStylesheet {
    const request = { ...this.request, count, defers: false, usesCache: false };
    return CompiledStylesheet.fromImage({ ...this.image(), request, compiled: undefined }, this.compiling);
  }

  /**
   * Writes the entries that have grown to the compile cache. Call it after the results are out, so as not to delay
   * them.
   */
  save(): void {
    this.#addToEntries();
    const { base, own } = this.#entries ?? {};
    for (const entry of [base, own]) {
      if (!entry?.hasGrown) continue;
      entry.hasGrown = false;
      this.cache?.write(entry);
    }
    this.rules?.save();
    this.#inner?.save();
  }

  /** The reader through which a run of this stylesheet opens its resources. */
  readerFor(client: Client): Reader {
    return this.#source.readerFor(client);
  }

  /** What parses the documents that one run loads, if the cache has a part in that. */
  documentParser(): DocumentParser | undefined {
    return this.#entries && this.size >= MANY_TEMPLATES ? this.cache?.parserFor(this.#source.recording) : undefined;
  }

  /**
   * Links the program to a new table of names if the old one has grown large. Every input adds its names to the table,
   * so a long-lived stylesheet would otherwise grow without end.
   */
  forgetNames(): void {
    if (this.link.names.byId.length - this.#firstNames < MOST_ADDED_NAMES) return;
    this.#addToEntries();
    this.link = this.#linked(new NameTable(), undefined);
    this.#firstNames = 0;
  }

  get #entries(): Entries | undefined {
    return 'entries' in this.#compiled ? this.#compiled.entries : undefined;
  }

  #slot(): CacheSlot | undefined {
    const { request, uri, compiling: client } = this;
    if (!request.usesCache) return undefined;
    const parameters = byName(request.parameters, this.namespaces);
    return this.cache?.slotFor({ request, uri, parameters, client, recording: this.#source.recording });
  }

  #compile(names: NameTable, slot: CacheSlot | undefined, isAgain: boolean): [Compiled, BackEnd] {
    const { backEnd, recipe } = this.#source.compile(names, slot, isAgain);
    const { manifest } = backEnd.program;
    const entries = slot?.create(manifest, recipe);
    return [entries ? { manifest, entries } : { manifest, recipe }, backEnd];
  }

  #recipe(): Recipe {
    if ('recipe' in this.#compiled) return this.#compiled.recipe;
    const { own, base } = this.#compiled.entries;
    return { ...decodeData<Recipe>(own.recipe), base: base && decodeData<Base>(base.recipe) };
  }

  /**
   * Links the program. If no back end has been `started`, one is started only when a run needs a unit that is not
   * stored.
   */
  #linked(names: NameTable, started: BackEnd | undefined): Link {
    const { manifest } = this.#compiled;
    const [source, entries] = [this.#source, this.#entries];
    let revived = started;
    const backEnd = (): BackEnd => {
      revived ??= source.revive(names, manifest, this.#recipe());
      return revived;
    };
    const sources = { generated: () => backEnd().program, sourceAt: source.moduleAt, compile: this.cache?.compile };
    const program: Program = started && !entries ? started.program : new StoredProgram(manifest, entries, sources);
    const library = new FunctionLibrary();
    const link = new Link(program, names, {
      runtime,
      implementation: (key) => library.implementation(key),
      compiler: () => compiler,
      schema: started?.compilation.options.schema?.linked() ?? storedSchema(manifest),
    });
    const compiler: LinkedCompiler = new LinkedCompiler(link, {
      answers: program instanceof StoredProgram ? program.answers : new Map(),
      compiler: () => backEnd().compiler,
      extensions: source.extensions,
      compile: (input, settings, isLocated) => {
        const inner = isLocated ? this.#innerStylesheets(names).link(input, settings) : undefined;
        return inner ?? source.compileOther(input, settings, backEnd);
      },
    });
    return link;
  }

  /**
   * The stylesheets that `fn:transform` has loaded. Each job has its own, since their files may change between jobs.
   */
  #innerStylesheets(names: NameTable): InnerStylesheets {
    const { request, client, cache } = this;
    if (this.#inner?.client === client) return this.#inner;
    const { InnerStylesheets }: typeof import('./inner-stylesheets.ts') = require('./inner-stylesheets.ts');
    this.#inner?.close();
    this.#inner = new InnerStylesheets(
      request,
      client,
      (inner, recording) => new CompiledStylesheet(inner, client, cache, { recording, names }),
    );
    return this.#inner;
  }

  /**
   * Storing a unit generates its uncalled parts, which may overflow the stack or meet a changed module although the run
   * did not. Such a failure only means that less is stored.
   */
  #addToEntries(): void {
    const { program } = this.link;
    try {
      if (program instanceof StoredProgram) program.addToEntries();
    } catch (thrown) {
      if (!needsWorker(thrown)) throw thrown;
    }
  }
}

function storedSchema({ schema }: Manifest): LinkedSchema | undefined {
  if (schema === undefined) return undefined;
  const { linkSchema }: typeof import('../compiler/link-schema.ts') = require('../compiler/link-schema.ts');
  return linkSchema(schema);
}

function rulesFor(request: CompileRequest, client: Client, cache?: Cache, image?: ProgramImage): RuleSet | undefined {
  const { validation, policy, now, optimize, usesCache } = request;
  if (!validation) return undefined;
  const { RuleSet }: typeof import('./validation/rule-set.ts') = require('./validation/rule-set.ts');
  if (image?.rules) return RuleSet.fromImage(image.rules, client, cache);
  return RuleSet.load(
    { validation, policy, now, optimize, usesCache, companions: [request.stylesheet] },
    client,
    cache,
  );
}
