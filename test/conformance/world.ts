import { evaluateXPath } from '../../src/compiler/evaluate-xpath.ts';
import { XsltError } from '../../src/diagnostics/error.ts';
import { FunctionLibrary } from '../../src/functions/library.ts';
import { FUNCTION_PREFIXES } from '../../src/functions/prefixes.ts';
import { baseUriOf } from '../../src/tree/base-uri.ts';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Forest } from '../../src/tree/tree.ts';
import { toArray } from '../../src/xdm/sequence.ts';
import { NameTable } from '../../src/xml/names.ts';
import { NamespaceScope } from '../../src/xml/namespaces.ts';
import { resolveUri } from '../../src/xml/uri.ts';
import { openFile, resourceOf, TestEnvironment } from '../environment.ts';
import { child, children, uriIn } from './catalog.ts';

const library = new FunctionLibrary('XPath');
const STANDARD = ['xs', 'fn', 'map', 'array', 'math'].map((prefix) => [prefix, FUNCTION_PREFIXES[prefix]]);

/** What a W3C catalog's `environment` element describes. */
export class World extends TestEnvironment {
  constructor(description, forest = new Forest(new NameTable())) {
    super();
    this.description = description;
    this.forest = forest;
  }

  open(uri) {
    const collected = children(this.description, 'collection').flatMap((each) => children(each, 'source'));
    const known = [...children(this.description, 'source'), ...children(this.description, 'resource'), ...collected];
    const entry = known.find((each) => each.attributeValue('uri') !== undefined && uriIn(each, 'uri') === uri);
    return entry ? { ...this.resource(entry), uri, encoding: entry.attributeValue('encoding') } : super.open(uri);
  }

  resource(entry) {
    const content = child(entry, 'content');
    const resource = content ? resourceOf(content.stringValue.trimStart(), baseUriOf(entry)) : openFile(uriIn(entry));
    const validation = entry.attributeValue('validation');
    return this.link?.libraries.schema && /strict|lax/.test(validation ?? '')
      ? this.validated(resource, validation)
      : resource;
  }

  /** The schema documents that a user would name. The others are those that these include. */
  schemas() {
    const named = children(this.description, 'schema').filter(
      (each) => each.attributeValue('role') !== 'secondary' && each.attributeValue('file'),
    );
    return named.map((each) => openFile(uriIn(each)));
  }

  validated(resource, validation) {
    const { libraries, program } = this.link;
    return libraries.schema.validating(resource, validation, !program.manifest.packages[0].stripsAnnotations);
  }

  document(resource) {
    return parseDocument(this.forest, resource, this);
  }

  collection(uri) {
    const entry = children(this.description, 'collection').find(
      (each) => (each.attributeValue('uri') ? uriIn(each, 'uri') : undefined) === uri,
    );
    return entry?.elements().flatMap((member) => {
      if (member.name.local === 'query') return toArray(this.evaluate(member.stringValue, member));
      const [file, fragment] = uriIn(member).split('#');
      const document = this.document(openFile(file));
      return fragment ? this.evaluate(`id('${fragment}')`, member, { item: document }) : document;
    });
  }

  /** Evaluates an expression that is written in a catalog's element. */
  evaluate(text, element, { statics, ...settings } = {}) {
    const declared = children(this.description, 'namespace').map((each) =>
      ['prefix', 'uri'].map((name) => each.attributeValue(name)),
    );
    const inScope = element.tree
      .scope(element.index)
      .bindings()
      .filter(([prefix]) => prefix);
    const namespaces = NamespaceScope.of([...STANDARD, ...inScope, ...declared]);
    const base = child(this.description, 'static-base-uri')?.attributeValue('uri');
    const baseUri = base === '#UNDEFINED' ? undefined : resolveUri(base ?? '', baseUriOf(element));
    const defaults = { namespaces, baseUri, defaultElementNamespace: namespaces.defaultUri };
    return evaluateXPath(text, {
      environment: this,
      forest: this.forest,
      library,
      statics: { ...defaults, ...statics },
      ...settings,
    });
  }
}

/** The value that an action gives, or the coded error that it raises. */
export function attempt(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof XsltError) return { error };
    throw error;
  }
}
