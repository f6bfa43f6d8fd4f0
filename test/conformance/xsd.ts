import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { SchemaExpressions } from '../../src/compiler/schema-xpath.ts';
import { loadSchema } from '../../src/schema/loading/load-schema.ts';
import { validateDocument } from '../../src/schema/validation/validate-document.ts';
import { NameTable } from '../../src/xml/names.ts';
import { openFile, resolveEntity } from '../environment.ts';
import { attempt } from './world.ts';

const resolver = { open: openFile, resolveEntity, warn() {} };
const describe = ({ code, message, place }) => `${code}: ${message} (line ${place?.line})`;

export function* xsdCases(folder) {
  const open = (file) => openFile(pathToFileURL(`${folder}/${file}`).href);
  for (const { name, schemas, instance, valid } of JSON.parse(readFileSync(`${folder}/cases.json`, 'utf8'))) {
    const run = () => {
      const { error, value: schema } = attempt(() => loadSchema(schemas.map(open), resolver, new SchemaExpressions()));
      if (error) return valid || instance ? `${schemas} was refused: ${describe(error)}` : undefined;
      if (!instance) return valid ? undefined : `${schemas} was accepted`;
      const problems = [];
      const options = { names: new NameTable(), resolveEntity };
      const malformed = attempt(() => validateDocument(schema, open(instance), options, (each) => problems.push(each)));
      const problem = malformed.error ?? problems[0];
      if (valid) return problem && `${instance} was refused: ${describe(problem)}`;
      return problem ? undefined : `${instance} was accepted`;
    };
    yield { name, run };
  }
}
