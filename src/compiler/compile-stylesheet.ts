import { during, fail } from '../diagnostics/error.ts';
import { type Dialect, dialectOf } from '../dialect/dialect.ts';
import type { Rules } from '../dialect/rules.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { StaticLibrary } from '../functions/xslt/static-library.ts';
import type { Link } from '../runtime/link.ts';
import type { CompileSettings, XmlInput } from '../runtime/settings.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import { NameTable } from '../xml/names.ts';
import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { normalized } from '../xml/resource.ts';
import { linkProgram } from './back-end.ts';
import { evaluateSyntax } from './evaluate-xpath.ts';
import { Compilation } from './lower/compilation.ts';
import { mayWriteResult } from './lower/extensions/index.ts';
import { lowerStylesheet } from './lower/stylesheet.ts';
import { type Loader, loadStylesheet } from './xslt/modules.ts';
import type { ModuleSource } from './xslt/read-module.ts';
import { isAllVersion1 } from './xslt/versions.ts';

function parseModule(forest: Forest, input: XmlInput, { environment }: CompileSettings): ModuleSource {
  if (input instanceof XNode) {
    const source = { uri: input.tree.origin(input.index).baseUri ?? '', bytes: () => new Uint8Array() };
    const root = input.kind === Kind.Document ? input.elements()[0] : input;
    return { root: root?.kind === Kind.Element ? root : fail('XTSE0150', 'a stylesheet must be an element'), source };
  }
  const resource = normalized(input);
  const options = { keepOffsets: true, resolveEntity: environment.resolveEntity, warn: environment.warn };
  const [root] = parseDocument(forest, resource, options).elements();
  const module = { root, source: { uri: resource.uri, bytes: () => resource.bytes } };
  return embedded(module, resource.uri);
}

/** The module that a URI's fragment identifier points at (XSLT 3.0, 3.12), or with none the whole document. */
function embedded(document: ModuleSource, uri: string): ModuleSource {
  const id = /#(.+)$/.exec(uri)?.[1];
  if (id === undefined) return document;
  const { tree } = document.root;
  for (let index = document.root.index; index < tree.size; index++) {
    const root = new XNode(tree, index);
    if (root.attributeValue('id') === id || root.attributeValue('id', XML_NAMESPACE) === id) {
      return { root, source: { ...document.source, uri } };
    }
  }
  return fail('XTSE0165', `there is no element with the id "${id}" in ${document.source.uri}`);
}

function loadModule(forest: Forest, uri: string, settings: CompileSettings): ModuleSource {
  return embedded(parseModule(forest, settings.environment.open(uri.replace(/#.*/, '')), settings), uri);
}

/** The rules that the modules' versions ask for. The modules that are read to find out go into `parsed`. */
function rulesFor({ root }: ModuleSource, parsed: Map<string, ModuleSource>, settings: CompileSettings): Rules {
  const load = (uri: string): XNode => {
    const module = loadModule(root.tree.forest, uri, settings);
    parsed.set(uri, module);
    return module.root;
  };
  return isAllVersion1(root, load) ? '1.0' : '3.0';
}

function loaderFor(
  forest: Forest,
  dialect: Dialect,
  parsed: Map<string, ModuleSource>,
  settings: CompileSettings,
): Loader {
  const { environment, parameters = {}, packages = [] } = settings;
  const library = new StaticLibrary();
  let libraries: ModuleSource[] | undefined;
  return {
    dialect,
    parameters,
    warn: environment.warn,
    evaluate: (syntax, statics, variables) =>
      evaluateSyntax(syntax, statics, { environment, forest, library, variables: Object.fromEntries(variables) }),
    load(uri) {
      const module = parsed.get(uri) ?? loadModule(forest, uri, settings);
      // A module that is imported twice is two modules.
      parsed.delete(uri);
      return module;
    },
    libraries: () => {
      libraries ??= during('read-stylesheet', () => packages.map((input) => parseModule(forest, input, settings)));
      return libraries;
    },
  };
}

/** The compiler's phases, from a stylesheet's bytes to a loaded program. */
export function compileProgram(input: XmlInput, settings: CompileSettings): Link {
  const { environment, forest = new Forest(new NameTable()) } = settings;
  const principal = during('read-stylesheet', () => parseModule(forest, input, settings));
  return during('compile', () => {
    const parsed = new Map<string, ModuleSource>();
    const rules = settings.rules ?? rulesFor(principal, parsed, settings);
    const loader = loaderFor(forest, dialectOf(rules), parsed, settings);
    const stylesheet = loadStylesheet(principal, loader);
    const compilation = new Compilation({ ...settings, rules, library: new FunctionLibrary(), warn: environment.warn });
    const mayWriteResults = forest.names.byId.some(mayWriteResult);
    return linkProgram(
      { ...lowerStylesheet(stylesheet, compilation), mayWriteResults },
      compilation,
      forest.names,
      loader,
    );
  });
}
