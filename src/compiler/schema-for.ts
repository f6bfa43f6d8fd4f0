import { fail } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import type { CompileSettings } from '../runtime/settings.ts';
import type { ImportedSchema } from '../schema-aware/imported-schema.ts';
import type { SchemaContext } from './xpath/schema-context.ts';
import type { Stylesheet } from './xslt/modules.ts';

/** The schema context as it is before any `xsl:import-schema` has been read. */
export function schemaContext({ schemas }: Pick<CompileSettings, 'schemas'>, dialect: Dialect): SchemaContext {
  return { isAware: schemas !== undefined && !dialect.isVersion1 };
}

/**
 * Loads the schema of a stylesheet, or of an expression that belongs to none, and makes its names known in `context`.
 * Undefined if there is none, and then no code for schemas is loaded either.
 */
export function schemaFor(
  stylesheet: Stylesheet | undefined,
  context: SchemaContext | undefined,
  settings: Pick<CompileSettings, 'environment' | 'schemas' | 'refusesSchemas'>,
): ImportedSchema | undefined {
  if (!context?.isAware) return undefined;
  if (settings.refusesSchemas)
    fail('XTSE1650', 'the stylesheet imports a schema, and the processor is not to be schema-aware');
  const { importSchemas }: typeof import('./import-schemas.ts') = require('./import-schemas.ts');
  const schema = importSchemas(stylesheet, true, settings);
  context.types = schema;
  return schema;
}
