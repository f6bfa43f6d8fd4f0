import { isCatchable, warning, XsltError } from '../diagnostics/error.ts';
import type { Environment } from '../runtime/environment.ts';
import type { CompileSettings } from '../runtime/settings.ts';
import { describeNamespace } from '../schema/components/names.ts';
import { loadSchema } from '../schema/loading/load-schema.ts';
import { readDocument, readSchemaElement } from '../schema/loading/read-document.ts';
import type { WrittenElement } from '../schema/loading/schema-element.ts';
import { standardDocument } from '../schema/loading/standard-documents.ts';
import { FUNCTIONS_NAMESPACE, functionsSchema } from '../schema-aware/functions-schema.ts';
import { ImportedSchema } from '../schema-aware/imported-schema.ts';
import { XS_NAMESPACE } from '../xdm/atomic-type.ts';
import { trimSpace } from '../xml/characters.ts';
import type { Resource } from '../xml/events.ts';
import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import { SchemaExpressions } from './schema-xpath.ts';
import type { Stylesheet } from './xslt/modules.ts';
import type { StyleElement } from './xslt/style-element.ts';

/** An `xsl:import-schema` declaration. */
interface Import {
  readonly element: StyleElement;
  readonly namespace: string;
  readonly precedence: number;
  readonly inline: WrittenElement | undefined;
}

function targetNamespaceOf({ attributes }: WrittenElement): string {
  return trimSpace(attributes.get('targetNamespace')?.value ?? '');
}

function readImport(element: StyleElement, precedence: number): Import {
  const [child, ...others] = element.schemas ?? [];
  const namespace = element.token('namespace');
  if (!child) return { element, namespace: namespace ?? '', precedence, inline: undefined };
  if (others.length > 0 || child.name.uri !== XS_NAMESPACE || child.name.local !== 'schema') {
    element.fail('XTSE0010', 'xsl:import-schema can hold nothing but one xs:schema');
  }
  const inline = readSchemaElement(child, element.span.source);
  const own = targetNamespaceOf(inline);
  if (element.attribute('schema-location'))
    element.fail('XTSE0215', 'xsl:import-schema has both a schema-location and a schema');
  if ((namespace ?? own) !== own) element.fail('XTSE0215', `the schema inside is for ${describeNamespace(own)}`);
  return { element, namespace: own, precedence, inline };
}

/** Of a package's imports of one namespace, only those of the highest precedence count (XSLT 3.0, 3.15). */
function importsOf({ declarations, used }: Stylesheet): Import[] {
  const all = declarations.flatMap(({ element, level }) =>
    element.is('import-schema') ? readImport(element, level.precedence) : [],
  );
  const own = all.filter(
    ({ namespace, precedence }) => !all.some((other) => other.namespace === namespace && other.precedence > precedence),
  );
  return [...own, ...[...used.values()].flatMap(importsOf)];
}

/** Reads each schema document once. */
class Documents {
  readonly read = new Map<string, WrittenElement>();

  constructor(private readonly environment: Environment) {}

  of(resource: Resource): WrittenElement {
    const { resolveEntity, warn } = this.environment;
    const known = this.read.get(resource.uri);
    if (known) resource.source.close?.();
    const root = known ?? readDocument(resource, { resolveEntity, warn });
    this.read.set(resource.uri, root);
    return root;
  }

  /**
   * The schema document that an import leads to, if any. A location is only a hint, so it is ignored if it cannot be
   * opened. If the user has supplied a schema for the namespace (`isGiven`), one for the wrong namespace is ignored
   * too.
   */
  importedBy({ element, namespace, inline }: Import, isGiven: boolean): WrittenElement | undefined {
    if (inline) return inline;
    if (namespace === FUNCTIONS_NAMESPACE) return isGiven ? undefined : this.of(functionsSchema());
    const location = element.attribute('schema-location');
    const isCatalogued = !isGiven && this.environment.isCatalogued?.(namespace);
    const uri = location ? resolveUri(trimSpace(location.value), element.settings.baseUri) : isCatalogued && namespace;
    const standard =
      !isGiven && namespace === XML_NAMESPACE && (!uri || /^https?:/.test(uri)) && standardDocument(namespace);
    const resource = standard || (uri && this.#open(uri, element, isGiven));
    const root = resource ? this.of(resource) : undefined;
    if (!root || targetNamespaceOf(root) === namespace) return root;
    if (isGiven) return undefined;
    const found = describeNamespace(targetNamespaceOf(root));
    return element.fail('XTSE0220', `this schema is for ${found}: expected one for ${describeNamespace(namespace)}`);
  }

  #open(uri: string, { span }: StyleElement, isGiven: boolean): Resource | undefined {
    try {
      return this.environment.open(uri);
    } catch (error) {
      if (!isCatchable(error)) throw error;
      const message = `this xsl:import-schema is passed over: ${error.message}`;
      if (!isGiven) this.environment.warn(warning('schema_reference.4', message, span, error.notes));
      return undefined;
    }
  }
}

/** XSLT has one code for every fault of a schema. XML Schema's own name for it goes into the message. */
function asStaticError(error: XsltError): XsltError {
  if (error.code === 'XTSE0220' || error.code === 'XTSE0215' || error.code === 'XTSE0010') return error;
  const renamed = new XsltError('XTSE0220', `${error.message} (${error.code})`, error.place);
  renamed.others = error.others.map(asStaticError);
  return error.notes.reduce((noted, note) => noted.note(note), renamed);
}

/** Loads one schema from the documents that the user gives and those that the stylesheet imports. */
export function importSchemas(
  stylesheet: Stylesheet | undefined,
  isAware: boolean,
  { environment, schemas = [] }: Pick<CompileSettings, 'environment' | 'schemas'>,
): ImportedSchema {
  const documents = new Documents(environment);
  const load = (roots: WrittenElement[], givenNamespaces: ReadonlySet<string>): ImportedSchema => {
    const { resolveEntity, warn } = environment;
    const locate = (namespace: string): string | undefined =>
      environment.isCatalogued?.(namespace) ? namespace : undefined;
    const resolver = {
      read: documents.read,
      open: (uri: string) => environment.open(uri),
      locate,
      resolveEntity,
      warn,
    };
    const components = loadSchema(roots, resolver, new SchemaExpressions());
    return new ImportedSchema(components, { roots, byUri: documents.read }, givenNamespaces, isAware);
  };
  try {
    const given = schemas.map((resource) => documents.of(resource));
    const namespaces = new Set(given.map(targetNamespaceOf));
    const imported = (stylesheet ? importsOf(stylesheet) : []).flatMap(
      (each) => documents.importedBy(each, namespaces.has(each.namespace)) ?? [],
    );
    const others = imported.filter((root) => given.includes(root) || !namespaces.has(targetNamespaceOf(root)));
    try {
      return load([...given, ...imported], namespaces);
    } catch (error) {
      // The clash may be with the user's copy or version of a schema that the stylesheet imports. Then the user's wins.
      if (!isCatchable(error) || others.length === imported.length) throw error;
      return load([...given, ...others], namespaces);
    }
  } catch (error) {
    throw isCatchable(error) ? asStaticError(error) : error;
  }
}
