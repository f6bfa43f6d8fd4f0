import { SchemaExpressions } from '../../compiler/schema-xpath.ts';
import type { Diagnostic } from '../../diagnostics/error.ts';
import type { Schema } from '../../schema/components/schema.ts';
import { loadSchema } from '../../schema/loading/load-schema.ts';
import type { Resource } from '../../xml/events.ts';
import type { Reader } from '../reader.ts';

export { validateDocument } from '../../schema/validation/validate-document.ts';

/** The one schema that some documents form. An import that gives no location is looked up in the catalogs. */
export function loadSchemaFrom(uris: readonly string[], reader: Reader): Schema {
  const { client } = reader;
  const open = (uri: string): Resource => reader.open(uri, 'stylesheet');
  const resolver = {
    open,
    locate: (namespace: string) => (client.files.isCatalogued?.(namespace) ? namespace : undefined),
    warn: (diagnostic: Diagnostic) => client.warn(diagnostic),
  };
  return loadSchema(uris.map(open), resolver, new SchemaExpressions());
}
