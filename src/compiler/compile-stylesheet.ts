import { during } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import type { Rules } from '../dialect/rules.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { StaticLibrary } from '../functions/xslt/static-library.ts';
import type { Link } from '../runtime/link.ts';
import type { Manifest } from '../runtime/program.ts';
import type { CompileSettings, XmlInput } from '../runtime/settings.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import { BackEnd } from './back-end.ts';
import { evaluateSyntax } from './evaluate-xpath.ts';
import { Compilation } from './lower/compilation.ts';
import { mayWriteResult } from './lower/extensions/index.ts';
import { lowerStylesheet, redeclareStylesheet } from './lower/stylesheet.ts';
import { loadModule, parseModule } from './module-source.ts';
import { addsNothingToManifest, type Base, type Recipe, recipeOf } from './recipe.ts';
import { reportSchemaAdvice, schemaAdviceFor } from './schema-advice-for.ts';
import { schemaContext, schemaFor } from './schema-for.ts';
import { type Loader, loadStylesheet, type Stylesheet } from './xslt/modules.ts';
import { outlinedStylesheet } from './xslt/outline.ts';
import type { ModuleSource } from './xslt/read-module.ts';
import { isAllVersion1, leadingImports } from './xslt/versions.ts';

/** Finds what earlier compilations under the same settings made of a list of imports (see `Base`). */
export interface BaseShelf {
  findBase(imports: readonly string[]): Base | undefined;
  /** Says that the compiler will use the base that `findBase` returned. False if the base cannot be used after all. */
  takeBase(): boolean;
}

function principalModule(forest: Forest, input: XmlInput, settings: CompileSettings): ModuleSource {
  if (!settings.schematron) return parseModule(forest, input, settings);
  const { translateSchematron }: typeof import('./schematron/translate.ts') = require('./schematron/translate.ts');
  return translateSchematron(input as Resource, forest, settings.environment, settings.schematron);
}

/** The modules of one stylesheet, from the principal one on. */
class Modules {
  readonly forest: Forest;
  readonly principal: ModuleSource;
  /** The modules that `rules` has parsed to find out their versions, kept so that they are not parsed again. */
  readonly #parsed = new Map<string, ModuleSource>();

  constructor(
    input: XmlInput,
    private readonly settings: CompileSettings,
  ) {
    this.forest = settings.forest ?? new Forest(new NameTable());
    this.principal = during('read-stylesheet', () => principalModule(this.forest, input, settings));
  }

  /** The rules that the modules' versions ask for. */
  rules(base: Base | undefined): Rules {
    const load = (uri: string): ModuleSource['root'] => {
      const module = loadModule(this.forest, uri, this.settings);
      this.#parsed.set(uri, module);
      return module.root;
    };
    return isAllVersion1(this.principal.root, load, base?.rules === '1.0' ? base.imports : []) ? '1.0' : '3.0';
  }

  loader(rules: Rules, leadingImports: Loader['leadingImports']): Loader {
    const { forest, settings } = this;
    const { environment, parameters = {}, packages = [], deferFrom } = settings;
    const library = new StaticLibrary();
    let libraries: ModuleSource[] | undefined;
    return {
      dialect: dialectOf(rules),
      schema: schemaContext(settings, dialectOf(rules)),
      parameters,
      deferFrom,
      leadingImports,
      warn: environment.warn,
      evaluate: (syntax, statics, variables) =>
        evaluateSyntax(syntax, statics, { environment, forest, library, variables: Object.fromEntries(variables) }),
      load: (uri) => {
        const module = this.#parsed.get(uri) ?? loadModule(forest, uri, settings);
        // A module that is imported twice counts as two modules, so a parsed one is handed out only once.
        this.#parsed.delete(uri);
        return module;
      },
      libraries: () => {
        libraries ??= during('read-stylesheet', () => packages.map((input) => parseModule(forest, input, settings)));
        return libraries;
      },
    };
  }
}

function newCompilation(stylesheet: Stylesheet, loader: Loader, settings: CompileSettings): Compilation {
  const schema = schemaFor(stylesheet, loader.schema, settings);
  const schemaAdvice = schemaAdviceFor(stylesheet, schema, settings);
  const { dialect, warn } = loader;
  return new Compilation({
    ...settings,
    rules: dialect.rules,
    schema,
    schemaAdvice,
    library: new FunctionLibrary(),
    warn,
  });
}

/** The compiler's phases, from a stylesheet's bytes to a program whose units are generated as they are called. */
export function compileStylesheet(
  input: XmlInput,
  settings: CompileSettings,
  shelf?: BaseShelf,
): { readonly backEnd: BackEnd; readonly recipe: Recipe } {
  const modules = new Modules(input, settings);
  return during('compile', () => {
    const imports = leadingImports(modules.principal.root);
    const found = imports.length > 0 ? shelf?.findBase(imports) : undefined;
    const rules = settings.rules ?? modules.rules(found);
    // A base that itself imports the principal module is not used, so that the cycle is found and reported.
    const suits = found?.rules === rules && !found.modules.includes(modules.principal.source.uri);
    const known = suits && shelf?.takeBase() ? found : undefined;
    const loader = modules.loader(rules, { count: imports.length, outline: known?.outline });
    const stylesheet = loadStylesheet(modules.principal, loader);
    const compilation = newCompilation(stylesheet, loader, settings);
    const mayWriteResults = known?.mayWriteResults || modules.forest.names.byId.some(mayWriteResult);
    const schema = compilation.options.schema?.stored();
    const inherited = known && addsNothingToManifest(stylesheet, loader.dialect) ? known.manifest : undefined;
    const manifest = { ...lowerStylesheet(stylesheet, compilation, inherited), mayWriteResults, schema };
    reportSchemaAdvice(compilation.options.schemaAdvice, settings);
    return {
      backEnd: new BackEnd(manifest, compilation, loader),
      recipe: recipeOf(compilation, manifest, { imports, known, fewest: settings.deferFrom }),
    };
  });
}

/**
 * Rebuilds the compiler of a program from its recipe. Declarations are read and lowered only when a unit needs them.
 */
export function reviveCompiler(
  input: XmlInput,
  settings: CompileSettings,
  manifest: Manifest,
  recipe: Recipe,
): BackEnd {
  const modules = new Modules(input, settings);
  const { base, outline, defers } = recipe;
  const loader = modules.loader(manifest.rules, base && { count: base.imports.length, outline: base.outline });
  return during('compile', () => {
    const stylesheet: Stylesheet = outline
      ? { ...outlinedStylesheet(base?.outline, outline, modules.principal, loader), defers }
      : loadStylesheet(modules.principal, loader);
    const compilation = newCompilation(stylesheet, loader, settings);
    redeclareStylesheet(stylesheet, compilation, manifest, recipe.modes);
    return new BackEnd(manifest, compilation, loader);
  });
}

/** Compiles and links a stylesheet in one step, with no driver and no cache. */
export function compileProgram(input: XmlInput, settings: CompileSettings): Link {
  const { forest = new Forest(new NameTable()) } = settings;
  return compileStylesheet(input, { ...settings, forest }).backEnd.link(forest.names);
}
