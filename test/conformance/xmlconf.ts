import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Kind } from '../../src/tree/kind.ts';
import { Forest } from '../../src/tree/tree.ts';
import { NameTable } from '../../src/xml/names.ts';
import { openFile, resolveEntity } from '../environment.ts';
import { difference, escaped } from './canonical.ts';
import { attempt } from './world.ts';

/** Some results begin with the DTD's notations, which are no part of the data model. */
const NOTATIONS = /^(?:<\?.*?\?>)*<!DOCTYPE.*?\]>\n/s;

/** James Clark's canonical form, in which the suite gives its results. */
function suiteForm(node) {
  if (node.kind === Kind.Text) return escaped(node.stringValue);
  if (node.kind === Kind.ProcessingInstruction) return `<?${node.name.local} ${node.stringValue}?>`;
  const content = node.children().map(suiteForm).join('');
  if (node.kind !== Kind.Element) return content;
  const attributes = node.attributes().sort((a, b) => (a.name.lexical < b.name.lexical ? -1 : 1));
  return `<${node.name.lexical}${attributes.map((each) => ` ${each.name.lexical}="${escaped(each.stringValue)}"`).join('')}>${content}</${node.name.lexical}>`;
}

export function* xmlconfCases(folder) {
  for (const { name, file, wellFormed, canonical } of JSON.parse(readFileSync(`${folder}/cases.json`, 'utf8'))) {
    const run = () => {
      const resource = openFile(pathToFileURL(`${folder}/${file}`).href);
      const { error, value } = attempt(() => parseDocument(new Forest(new NameTable()), resource, { resolveEntity }));
      if (error) return wellFormed ? `${file} was refused: ${error.message}` : undefined;
      if (!wellFormed) return `${file} was accepted`;
      return (
        canonical && difference(readFileSync(`${folder}/${canonical}`, 'utf8').replace(NOTATIONS, ''), suiteForm(value))
      );
    };
    yield { name, run };
  }
}
