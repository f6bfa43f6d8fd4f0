import { SchemaExpressions } from '../../src/compiler/schema-xpath.ts';
import { fail } from '../../src/diagnostics/error.ts';
import { loadSchema } from '../../src/schema/loading/load-schema.ts';
import { validateDocument } from '../../src/schema/validation/validate-document.ts';
import { NameTable } from '../../src/xml/names.ts';
import { resourceOfText } from '../../src/xml/resource.ts';

const BASE = 'file:///work/';
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function schemaText(definitions, attributes = '') {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${definitions}</xs:schema>`;
}

/** Loads definitions, or a whole document. Options: `files` by relative name, and `warn`. */
export function load(text, { files = {}, warn = () => {} } = {}) {
  const open = (uri) => resourceOfText(uri, files[uri.slice(BASE.length)] ?? fail('XRIO0001', `cannot read ${uri}`));
  const main = resourceOfText(`${BASE}main.xsd`, text.startsWith('<xs:schema') ? text : schemaText(text));
  return loadSchema([main], { open, warn }, new SchemaExpressions());
}

/** The error with which a schema is refused, if it is. */
export function refusal(text, options) {
  try {
    load(text, options);
    return undefined;
  } catch (error) {
    return error;
  }
}

export function problems(schema, xml) {
  const found = [];
  const loaded = typeof schema === 'string' ? load(schema) : schema;
  const input = typeof xml === 'string' ? resourceOfText(`${BASE}input.xml`, xml) : xml;
  validateDocument(loaded, input, { names: new NameTable() }, (problem) => found.push(problem));
  return found;
}

export const codes = (schema, xml) => problems(schema, xml).map(({ code }) => code);

/** The element `r`, of a complex type with this content. */
export const root = (content, attributes = '') =>
  `<xs:element name="r"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;
