import { warning } from '../diagnostics/error.ts';
import type { CompileSettings } from '../runtime/settings.ts';
import type { ImportedSchema } from '../schema-aware/imported-schema.ts';
import type { Finding, SchemaAdvice } from './ir/schema-finding.ts';
import type { Stylesheet } from './xslt/modules.ts';

/** Undefined if the user has given no schema. `imported` is undefined under XSLT 1.0, which needs none for itself. */
export function schemaAdviceFor(
  stylesheet: Stylesheet,
  imported: ImportedSchema | undefined,
  settings: CompileSettings,
): SchemaAdvice | undefined {
  if (!settings.schemas?.length) return undefined;
  let findings: readonly Finding[] | undefined;
  return () => {
    const { importSchemas }: typeof import('./import-schemas.ts') = require('./import-schemas.ts');
    const { checkAgainstSchema }: typeof import('./schema-advice/index.ts') = require('./schema-advice/index.ts');
    findings ??= checkAgainstSchema(
      stylesheet,
      (imported ?? importSchemas(undefined, false, settings)).components,
      settings.validatesInput ?? false,
    );
    return findings;
  };
}

export function reportSchemaAdvice(advice: SchemaAdvice | undefined, { advise }: CompileSettings): void {
  if (!advise || !advice) return;
  for (const { code, message, hint, span } of advice())
    if (code) advise(warning(code, message, span, hint ? [hint] : []));
}
