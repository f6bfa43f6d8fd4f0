import type { LinkedSchema } from '../runtime/linked-schema.ts';
import type { SchemaXPath } from '../schema/xpath.ts';
import { SchemaRuntime } from '../schema-aware/schema-runtime.ts';
import { Forest } from '../tree/tree.ts';
import { NameTable } from '../xml/names.ts';

/** The schema in a stored program's manifest. The compiler is loaded only if it has assertions or type alternatives. */
export function linkSchema(stored: string): LinkedSchema {
  const forest = new Forest(new NameTable());
  let expressions: SchemaXPath | undefined;
  return new SchemaRuntime(stored, {
    forest,
    compile(source) {
      const { SchemaExpressions }: typeof import('./schema-xpath.ts') = require('./schema-xpath.ts');
      expressions ??= new SchemaExpressions(forest);
      return expressions.compile(source);
    },
  });
}
