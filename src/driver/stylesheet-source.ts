import type { BackEnd } from '../compiler/back-end.ts';
import type { Recipe } from '../compiler/recipe.ts';
import { Code } from '../diagnostics/codes.ts';
import { during, fail } from '../diagnostics/error.ts';
import type { Source } from '../diagnostics/span.ts';
import { dialectOf } from '../dialect/dialect.ts';
import type { Link } from '../runtime/link.ts';
import type { Manifest } from '../runtime/program.ts';
import type { CompileSettings, XmlInput } from '../runtime/settings.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import type { NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { normalized } from '../xml/resource.ts';
import type { CacheSlot } from './cache/cache.ts';
import type { Client } from './client.ts';
import { environmentOf } from './environment.ts';
import { withIncludes } from './input-format.ts';
import { byName, lazyValues } from './parameters.ts';
import { peekAtRoot } from './prolog.ts';
import { Reader } from './reader.ts';
import { playBack, type Recording } from './recording.ts';
import type { CompileRequest } from './requests.ts';
import { openSchemas } from './run-inputs.ts';
import type { RuleSet } from './validation/rule-set.ts';

/** From this many templates on, those outside the principal module may go unchecked until they are called. */
export const MANY_TEMPLATES = 200;

function compiler(): typeof import('../compiler/index.ts') {
  return require('../compiler/index.ts');
}

/** The modules of one stylesheet, and the ways to hand them to the compiler. */
export class StylesheetSource {
  /** Where the principal module was found. */
  readonly uri: string;
  /** What the inputs are validated against. */
  rules: RuleSet | undefined;
  readonly #modules = new Map<string, Source>();
  #namespaces: NamespaceScope | undefined;

  constructor(
    private readonly request: CompileRequest,
    private readonly client: Client,
    readonly recording: Recording,
    readonly extensions: CompileSettings['extensions'],
  ) {
    this.uri = this.#openPrincipal(this.#compileReader(client)).uri;
  }

  /** The namespaces of the stylesheet's outermost element. */
  readonly namespaces = (): NamespaceScope => {
    if (!this.#namespaces) {
      const root = peekAtRoot(() => this.#openPrincipal(this.#compileReader(this.client)));
      this.#namespaces = root ? root.tree.scope(root.index) : NamespaceScope.INITIAL;
    }
    return this.#namespaces;
  };

  /** The source of a module, for showing the place of an error in cached code. Its text is read on demand. */
  readonly moduleAt = (uri: string): Source => {
    let text: Uint8Array | undefined;
    const read = (): Uint8Array => {
      const module = playBack(this.recording, uri) ?? playBack(this.recording, uri.replace(/#.*/, ''));
      return module ? normalized(module).bytes : new Uint8Array();
    };
    const bytes = (): Uint8Array => {
      text ??= read();
      return text;
    };
    if (!this.#modules.has(uri)) this.#modules.set(uri, { uri, bytes });
    return this.#modules.get(uri) as Source;
  };

  /** The reader through which a run opens its resources. */
  readerFor(client: Client): Reader {
    client.files.trustFolderOf(this.uri);
    return new Reader(client, { principal: this.request.stylesheet, recording: this.recording, isRecording: false });
  }

  /**
   * Checks the stylesheet. Units that are compiled later, at their first call, give no warnings, because a run that
   * found them in the cache would give none either. `isAgain` silences all warnings, since they have been given before.
   */
  compile(names: NameTable, slot: CacheSlot | undefined, isAgain: boolean): { backEnd: BackEnd; recipe: Recipe } {
    let isQuiet = isAgain;
    const reader = this.#compileReader(quietened(this.client, () => isQuiet));
    const settings = this.#settings(reader, names);
    const compiled = compiler().compileStylesheet(
      this.#openPrincipal(reader),
      slot?.observe(settings) ?? settings,
      slot,
    );
    isQuiet = true;
    return compiled;
  }

  /** Starts the compiler for a stylesheet that an earlier run or another thread has already checked. */
  revive(names: NameTable, manifest: Manifest, recipe: Recipe): BackEnd {
    const reader = this.#compileReader(quietened(this.client, () => true));
    return compiler().reviveCompiler(this.#openPrincipal(reader), this.#settings(reader, names), manifest, recipe);
  }

  /** Compiles what `fn:transform` is given, with the same packages and extension functions. */
  compileOther(input: XmlInput, settings: CompileSettings, own: () => BackEnd): Link {
    const packages = this.request.packages.length > 0 ? own().compiler.packages() : undefined;
    const { extensions } = this;
    return compiler().compileProgram(input, { packages, extensions, deferFrom: this.#deferFrom, ...settings });
  }

  get #deferFrom(): number | undefined {
    return this.request.defers ? MANY_TEMPLATES : undefined;
  }

  #settings(reader: Reader, names: NameTable): CompileSettings {
    const { rules, optimize, deferTypeErrors, count, profile, advises, parameters, packages, usesCache } = this.request;
    const openResult = (): never => fail(Code.Unsupported, 'no result can be written while compiling');
    const environment = { ...environmentOf(reader, this.request, 'stylesheet'), openResult };
    const forest = new Forest(names);
    // Only XSLT 3.0 evaluates anything while compiling.
    const context = { environment, forest, dialect: dialectOf('3.0'), namespaces: this.namespaces };
    return {
      ...{ environment, forest, rules, optimize, deferTypeErrors, count, profile, extensions: this.extensions },
      parameters: lazyValues(byName(parameters, this.namespaces), context),
      packages: during('read-stylesheet', () => packages.map((each) => reader.openNamed(each, 'stylesheet'))),
      schemas: openSchemas(this.request.schemas, this.rules, reader),
      validatesInput: this.rules?.schema !== undefined,
      advise: advises ? environment.warn : undefined,
      deferFrom: this.#deferFrom,
      schematron: this.request.schematron,
      series: usesCache ? `${Math.random().toString(36).slice(2)}-` : undefined,
    };
  }

  #compileReader(client: Client): Reader {
    return new Reader(client, { principal: this.request.stylesheet, recording: this.recording, isRecording: true });
  }

  #openPrincipal(reader: Reader): Resource {
    const { stylesheet, xinclude, now, isInner } = this.request;
    // `openNamed` would trust the stylesheet's folder, which is right only if the user has named it.
    if (isInner) return reader.open(stylesheet.uri, 'stylesheet');
    const resource = during('read-stylesheet', () => reader.openNamed(stylesheet, 'stylesheet'));
    return xinclude ? withIncludes(resource, { warn: (warning) => reader.client.warn(warning), now }) : resource;
  }
}

function quietened(client: Client, isQuiet: () => boolean): Client {
  return {
    ...client,
    warn: (diagnostic) => isQuiet() || client.warn(diagnostic),
    message: (text, terminates) => isQuiet() || client.message(text, terminates),
  };
}
