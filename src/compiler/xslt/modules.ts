import { type Diagnostic, fail, warning, XsltError } from '../../diagnostics/error.ts';
import { type Dialect, dialectOf } from '../../dialect/dialect.ts';
import { RAISE_VERSION } from '../../dialect/rules.ts';
import { NONE } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import { trimSpace } from '../../xml/characters.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { SchemaContext } from '../xpath/schema-context.ts';
import { Declaration, type Level, type Section } from './declaration.ts';
import { Grammar } from './grammar.ts';
import { headingOf } from './heading.ts';
import { MISSING_SCHEMA } from './missing-schema.ts';
import { declarationsOf, type Outline, readersOf } from './outline.ts';
import { compareVersions, parseVersion, parseVersionRanges } from './package-version.ts';
import { ModuleReader, type ModuleSource, type Reading } from './read-module.ts';
import { type StaticHost, StaticVariables } from './static-variables.ts';
import type { StyleAttribute, StyleElement } from './style-element.ts';
import { Survey } from './survey.ts';

/** The modules of one package. */
export interface Stylesheet {
  readonly root: StyleElement;
  /** By rising precedence, then in declaration order, so that of two rivals the later wins. Includes overrides. */
  readonly declarations: readonly Declaration[];
  /** The package that each `xsl:use-package` names. Its precedences are lower than those of what overrides it. */
  readonly used: ReadonlyMap<StyleElement, Stylesheet>;
  /** What a `Survey` has found in all packages. */
  readonly features: ReadonlySet<string>;
  readonly staticValues: ReadonlyMap<string, Sequence>;
  /** What its modules say as `input-type-annotations`, if any says `strip` or `preserve`. */
  readonly typeAnnotations?: string;
  /** The outermost element of the `parameter-document` of each `xsl:output` that has one. */
  readonly parameterDocuments: ReadonlyMap<StyleElement, XNode>;
  /**
   * Whether an `Outline` can stand for its declarations. It cannot if they depend on packages, schemas, parameter
   * documents or static expressions.
   */
  readonly canBeOutlined: boolean;
  /** Whether some templates are not checked until they are called. */
  readonly defers: boolean;
  readonly imported?: Imported;
}

/** What came from the imports at the start of the principal module. */
export interface Imported {
  /** How many declarations they brought. These are the first of the stylesheet's. */
  readonly count: number;
  readonly features: readonly string[];
  /** The URIs by which their modules were loaded. None were if an outline stood for them. */
  readonly modules?: readonly string[];
}

/** Where the modules and packages of a stylesheet come from. */
export interface Loader extends StaticHost {
  readonly dialect: Dialect;
  readonly schema?: SchemaContext;
  warn(diagnostic: Diagnostic): void;
  load(uri: string): ModuleSource;
  /** The packages that `xsl:use-package` can choose from. */
  libraries(): readonly ModuleSource[];
  /** From this many templates on, those outside the principal module are not read until they are needed. */
  readonly deferFrom?: number;
  /** How many imports the principal module begins with, and their outline if the compile cache has one. */
  readonly leadingImports?: { readonly count: number; readonly outline?: Outline };
}

/** What all the packages of a stylesheet share while they are loaded. */
interface Loading {
  readonly loader: Loader;
  readonly grammar: Grammar;
  readonly errors: XsltError[];
  readonly survey: Survey;
  precedence: number;
}

/** Follows includes, imports and uses from the principal module. */
export function loadStylesheet(principal: ModuleSource, loader: Loader): Stylesheet {
  const errors: XsltError[] = [];
  let stylesheet: Stylesheet | undefined;
  try {
    stylesheet = new PackageLoader(
      principal,
      { loader, grammar: new Grammar(loader.dialect), errors, survey: new Survey(), precedence: 0 },
      [],
    );
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    errors.push(error);
  }
  const [first, ...others] = errors.filter(({ code }) => !(code === MISSING_SCHEMA && loader.schema?.isAware));
  if (!first) return stylesheet as Stylesheet;
  first.others = others;
  throw first;
}

class PackageLoader implements Stylesheet {
  readonly root: StyleElement;
  readonly declarations: Declaration[] = [];
  readonly used = new Map<StyleElement, Stylesheet>();
  readonly features: Set<string>;
  readonly staticValues: ReadonlyMap<string, Sequence>;
  readonly parameterDocuments = new Map<StyleElement, XNode>();
  readonly defers: boolean;
  imported: Imported | undefined;
  readonly #reading: Reading;
  /** The levels that are being read, the outermost first. */
  readonly #levels: Level[] = [];
  /** The modules that are being read, and whether each was imported. */
  readonly #path: { readonly uri: string; readonly imported: boolean }[] = [];
  readonly #loaded: string[] = [];
  typeAnnotations: string | undefined;

  constructor(
    private readonly principal: ModuleSource,
    private readonly loading: Loading,
    /** The packages that use this one, directly or not. */
    private readonly users: readonly ModuleSource[],
  ) {
    const { loader, grammar, errors, survey } = loading;
    const { warn, schema } = loader;
    this.features = survey.features;
    this.#reading = { grammar, errors, survey, warn, schema, statics: new StaticVariables(loader) };
    this.staticValues = this.#reading.statics.values;
    const reader = new ModuleReader(principal, this.#reading);
    this.root = reader.root;
    this.#path.push({ uri: principal.source.uri, imported: false });
    this.#addLevel(reader, undefined);
    const { declarations } = this;
    const templates = declarations.filter(({ heading }) => heading.kind === 'template');
    const isLarge = templates.length >= (loader.deferFrom ?? Number.POSITIVE_INFINITY) && this.used.size === 0;
    this.defers = isLarge && templates.some(({ isChecked }) => !isChecked);
    for (let i = 0; i < declarations.length; i++) {
      declarations[i].index = i;
      if (this.defers) continue;
      declarations[i].isChecked = true;
      errors.push(...declarations[i].faults);
    }
  }

  get canBeOutlined(): boolean {
    const isPlain = this.used.size === 0 && this.parameterDocuments.size === 0 && this.typeAnnotations === undefined;
    return isPlain && !this.features.has('import-schema') && !this.#reading.statics.areUsed;
  }

  #addLevel(reader: ModuleReader, uri: string | undefined): void {
    const level: Level = { precedence: this.loading.precedence, lowest: this.loading.precedence };
    const own: Declaration[] = [];
    this.#levels.push(level);
    this.#gather(reader, uri, level, own);
    this.#levels.pop();
    level.precedence = this.loading.precedence++;
    for (const declaration of own) this.declarations.push(declaration);
  }

  #gather(reader: ModuleReader, uri: string | undefined, level: Level, own: Declaration[]): void {
    this.#checkTypeAnnotations(reader.root);
    let onlyImports = true;
    let imports = 0;
    let section: Section | undefined;
    const defers = uri !== undefined && this.users.length === 0 && this.loading.loader.deferFrom !== undefined;
    reader.readDeclarations(defers && !this.root.is('package'), (element, node, isWhole) => {
      const { excluded } = reader.root.settings;
      if (section?.excluded !== excluded) {
        section = { uri, level, excluded, read: (each) => reader.readLater(each, excluded) };
      }
      if (element.is('import') && !onlyImports && this.loading.loader.dialect.requiresImportsFirst) {
        element.fail('XTSE0200', 'xsl:import must come before all other declarations');
      }
      onlyImports &&= element.is('import');
      if (element.is('import')) this.#import(element, uri === undefined && this.users.length === 0 ? ++imports : 0);
      else if (element.is('include'))
        this.#follow(element, (other, href) => this.#include(reader, other, href, level, own));
      else own.push(new Declaration(headingOf(element, node), section, isWhole ? element : undefined));
      if (element.is('use-package')) this.#use(element, section, own);
      if (element.is('output')) this.#readParameterDocument(element);
      if (element.is('import-schema') && element.settings.schema) element.settings.schema.isAware = true;
      if (element.isXslt && element.flag('static')) {
        this.#reading.statics.declare(element, level, (other) => this.#levels.includes(other));
      }
    });
  }

  /** `ordinal` counts the imports of the principal module from 1, and is 0 for any other. */
  #import(element: StyleElement, ordinal: number): void {
    const { count = 0, outline } = this.loading.loader.leadingImports ?? {};
    const isLeading = ordinal > 0 && ordinal <= count;
    if (!(isLeading && outline)) this.#follow(element, (other, uri) => this.#addLevel(other, uri));
    if (!isLeading || ordinal < count) return;
    if (outline) {
      const readerOf = readersOf((uri) => this.loading.loader.load(uri as string), this.#reading);
      for (const declaration of declarationsOf(outline, readerOf)) this.declarations.push(declaration);
      for (const feature of outline.features) this.features.add(feature);
      this.loading.precedence = (outline.sections.at(-1)?.level.precedence ?? 0) + 1;
    }
    this.imported = { count: this.declarations.length, features: [...this.features], modules: [...this.#loaded] };
  }

  /** In xsltproc, a namespace that one module excludes stays excluded for all that its level reads afterwards. */
  #include(outer: ModuleReader, inner: ModuleReader, uri: string, level: Level, own: Declaration[]): void {
    const passExclusions = ({ root: from }: ModuleReader, { root: to }: ModuleReader): void => {
      if (!this.loading.loader.dialect.excludesPrefixesByModule) return;
      to.settings = { ...to.settings, excluded: new Set([...to.settings.excluded, ...from.settings.excluded]) };
    };
    passExclusions(outer, inner);
    this.#gather(inner, uri, level, own);
    passExclusions(inner, outer);
  }

  #follow(element: StyleElement, read: (reader: ModuleReader, uri: string) => void): void {
    const href = element.required('href');
    const imported = element.is('import');
    const module = this.#load(element, href, 'XTSE0165');
    const { uri } = module.source;
    const start = this.#path.findIndex((each) => each.uri === uri);
    if (start >= 0) {
      const hasImport = imported || this.#path.slice(start + 1).some((each) => each.imported);
      element.fail(hasImport ? 'XTSE0210' : 'XTSE0180', `${href.value} ${imported ? 'imports' : 'includes'} itself`);
    }
    const reader = new ModuleReader(module, this.#reading);
    const { root } = reader;
    if (root.is('package') || !(root.isModule || root.standard('version'))) {
      fail('XTSE0165', `${href.value} is not a stylesheet module`, href.span);
    }
    if (this.loading.loader.dialect.warnsOfLaterModules && Number(root.standard('version')?.value) >= 2) {
      const message = `${href.value} is for a later version of XSLT, and what XSLT 1.0 lacks is ignored in it`;
      this.loading.loader.warn(warning('XTSE0010', message, href.span, [RAISE_VERSION]));
    }
    this.#path.push({ uri, imported });
    const requested = resolveUri(trimSpace(href.value), element.settings.baseUri);
    this.#loaded.push(requested);
    read(reader, requested);
    this.#path.pop();
  }

  #load({ settings }: StyleElement, { value, span }: StyleAttribute, code: string): ModuleSource {
    try {
      return this.loading.loader.load(resolveUri(trimSpace(value), settings.baseUri));
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      error.code = code;
      throw error.at(span);
    }
  }

  #readParameterDocument(element: StyleElement): void {
    const attribute = element.attribute('parameter-document');
    if (attribute) this.parameterDocuments.set(element, this.#load(element, attribute, 'XTSE0010').root);
  }

  #checkTypeAnnotations(root: StyleElement): void {
    const value = root.token('input-type-annotations');
    if (value !== 'strip' && value !== 'preserve') return;
    this.typeAnnotations ??= value;
    if (value !== this.typeAnnotations) root.fail('XTSE0265', 'the modules disagree on input-type-annotations');
  }

  #use(element: StyleElement, section: Section, own: Declaration[]): void {
    if (this.#levels.length > 1) element.fail('XTSE3008', 'an imported module cannot use a package');
    const [name = '', ranges = '*'] = [element.token('name'), element.token('package-version')];
    if (!parseVersionRanges(ranges)) element.fail('XTSE0020', `"${ranges}" is not a range of versions`);
    const library = findLibrary(name, ranges, this.loading.loader);
    if (!library) {
      const message = `there is no package named ${name} with the version ${ranges}`;
      throw new XsltError('XTSE3000', message, element.span).note('give its file with --package');
    }
    const users = [...this.users, this.principal];
    if (users.includes(library)) element.fail('XTSE3005', `the package ${name} depends on itself`);
    this.used.set(element, new PackageLoader(library, this.loading, users));
    for (const override of element.elements('override')) {
      for (const overriding of override.elements())
        own.push(new Declaration(headingOf(overriding, NONE), section, overriding));
    }
  }
}

/** Of the libraries that have a name and a version in some ranges, the one with the highest version. */
export function findLibrary(name: string, ranges: string, loader: Loader): ModuleSource | undefined {
  const fits = parseVersionRanges(ranges);
  const reading = {
    warn: loader.warn,
    grammar: new Grammar(dialectOf('3.0')),
    statics: new StaticVariables(loader),
    survey: new Survey(),
    errors: [],
  };
  const candidates = loader.libraries().flatMap((library) => {
    const { root } = new ModuleReader(library, reading);
    const version = parseVersion(root.token('package-version') ?? '1');
    return root.token('name') === name && version && fits?.(version) ? [{ library, version }] : [];
  });
  return candidates.sort((a, b) => compareVersions(b.version, a.version))[0]?.library;
}
