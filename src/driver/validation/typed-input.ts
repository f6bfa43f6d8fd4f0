import { XsltError } from '../../diagnostics/error.ts';
import type { Schema } from '../../schema/components/schema.ts';
import type { Problem } from '../../schema/validation/problem.ts';
import { Validator } from '../../schema/validation/validator.ts';
import { typedResource } from '../../schema-aware/typed-input.ts';
import type { Resource } from '../../xml/events.ts';

/**
 * Wraps an input that has been found valid, so that its tree gets the schema's defaults and, with `annotates`, its
 * types.
 */
export function withTypes(resource: Resource, schema: Schema, annotates: boolean): Resource {
  const problem = ({ code, message }: Problem): never => {
    const error = new XsltError(code, message, { uri: resource.uri, line: 0, column: 0, length: 0 });
    error.phase = 'validate';
    throw error.note('the input has changed since it was validated');
  };
  // `isFragment` skips the check of IDs, which has been done already and would hold them all in memory again.
  return typedResource(
    resource,
    () => new Validator(schema, { problem, isFragment: true, baseUri: resource.uri }),
    annotates,
  );
}
