import { XsltError } from '../../diagnostics/error.ts';
import { trimSpace } from '../../xml/characters.ts';
import { GIVE_SCHEMA } from '../xpath/schema-context.ts';
import type { StyleElement } from './style-element.ts';

export const MISSING_SCHEMA = 'XTSE1660';

/**
 * The error for an instruction that asks for validation while no schema is known. It is dropped if an
 * `xsl:import-schema` comes later.
 */
export function missingSchema(element: StyleElement): XsltError | undefined {
  const validation = element.standard('validation');
  const asking = element.standard('type') ?? (validation && trimSpace(validation.value) === 'strict' && validation);
  if (!asking || element.settings.schema?.isAware) return undefined;
  const message = `${asking.name.local}="${asking.value}" asks for validation, and there is no schema`;
  return new XsltError(MISSING_SCHEMA, message, asking.span).note(
    `${GIVE_SCHEMA}; --schema-aware allows the built-in types alone`,
  );
}
