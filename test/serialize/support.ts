import { dialectOf } from '../../src/dialect/dialect.ts';
import { serializeItems } from '../../src/serialize/items.ts';
import { normalizeParameters } from '../../src/serialize/parameters.ts';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Forest } from '../../src/tree/tree.ts';
import { NameTable } from '../../src/xml/names.ts';
import { resourceOf, TestEnvironment } from '../environment.ts';

/** The bytes of a fragment of XML, serialized with parameters as `xsl:output` takes them. */
export function bytesOf(fragment, values, rules, characterMap = undefined) {
  const resource = resourceOf(`<wrapper>${fragment}</wrapper>`, 'file:///work/input.xml');
  const [wrapper] = parseDocument(new Forest(new NameTable()), resource, new TestEnvironment({})).children();
  const chunks = [];
  const parameters = { ...normalizeParameters(values), characterMap };
  serializeItems(wrapper.children(), parameters, dialectOf(rules), (bytes) => chunks.push(Buffer.from(bytes)));
  return Buffer.concat(chunks);
}
