import { evaluateXPath } from '../../src/compiler/evaluate-xpath.ts';
import { importSchemas } from '../../src/compiler/import-schemas.ts';
import { XsltError } from '../../src/diagnostics/error.ts';
import { withIncludes } from '../../src/driver/input-format.ts';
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
import { CASE_BLIND, OUR_CASE_BLIND } from './capabilities.ts';
import { child, children, flag, uriIn } from './catalog.ts';

/** The time at which every case runs, so that none fails by the calendar. */
export const NOW = Date.parse('2025-06-15T12:34:56.789Z');

const library = new FunctionLibrary('XPath');
const STANDARD = ['xs', 'fn', 'map', 'array', 'math'].map((prefix) => [prefix, FUNCTION_PREFIXES[prefix]]);

/** What a W3C catalog's `environment` element describes. It reads local files and nothing else. */
export class World extends TestEnvironment {
  /** The compiled stylesheet, if the case has one. */
  link = undefined;

  constructor(description, { isSchemaAware, skipsAssertions }, forest = new Forest(new NameTable())) {
    super();
    Object.assign(this, { description, isSchemaAware, skipsAssertions, forest, now: NOW });
  }

  open(uri) {
    const collected = children(this.description, 'collection').flatMap((each) => children(each, 'source'));
    const known = [...['source', 'resource'].flatMap((local) => children(this.description, local)), ...collected];
    const entry = known.find((each) => each.attributeValue('uri') !== undefined && uriIn(each, 'uri') === uri);
    return entry ? { ...this.resource(entry), uri, encoding: entry.attributeValue('encoding') } : super.open(uri);
  }

  resource(entry) {
    const content = child(entry, 'content');
    const written = content ? resourceOf(content.stringValue.trimStart(), baseUriOf(entry)) : openFile(uriIn(entry));
    const { resolveEntity } = this;
    const resource = flag(entry, 'xinclude') ? withIncludes({ ...written, resolveEntity }, this) : written;
    const validation = entry.attributeValue('validation');
    if (!this.isSchemaAware || !/strict|lax/.test(validation ?? '')) return resource;
    const schema =
      this.link?.libraries.schema ??
      importSchemas(undefined, true, { environment: this, schemas: this.schemas() }).linked();
    return schema.validating(resource, validation, !this.link?.program.manifest.packages[0].stripsAnnotations);
  }

  /** The schema documents that a user would name, if the case is schema-aware. The others are those that these include. */
  schemas() {
    if (!this.isSchemaAware) return undefined;
    const named = children(this.description, 'schema').filter(
      (each) => each.attributeValue('role') !== 'secondary' && each.attributeValue('file'),
    );
    return named.map((each) => openFile(uriIn(each)));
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
      if (!member.attributeValue('file')?.includes('#')) return this.document(this.resource(member));
      const [file, fragment] = uriIn(member).split('#');
      return this.evaluate(`id('${fragment}')`, member, { item: this.document(openFile(file)) });
    });
  }

  /** What the environment's `context-item` gives, or null. */
  contextItem() {
    const element = child(this.description, 'context-item');
    const select = element?.attributeValue('select');
    return (select && toArray(this.evaluate(select, element))[0]) ?? null;
  }

  /** The value of a `param` element. */
  parameter(element, select = element.attributeValue('select')) {
    if (element.attributeValue('source')) return this.document(this.open(uriIn(element, 'source')));
    return this.evaluate(select?.replace(CASE_BLIND, OUR_CASE_BLIND) ?? '()', element);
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
    // An assertion on a stylesheet's result seldom names a schema's types, and loading them takes long.
    const isPlain = this.link && !/schema-(element|attribute)|instance of|castable/.test(text);
    return evaluateXPath(text, {
      environment: this,
      forest: this.forest,
      library,
      schemas: isPlain ? undefined : this.schemas(),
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
