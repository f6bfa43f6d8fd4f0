import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { baseUriOf } from '../../src/tree/base-uri.ts';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Forest } from '../../src/tree/tree.ts';
import { NameTable } from '../../src/xml/names.ts';
import { resolveUri } from '../../src/xml/uri.ts';
import { openFile, resolveEntity } from '../environment.ts';

export const children = (element, local) => element?.elements().filter(({ name }) => name.local === local) ?? [];
export const child = (element, local) => children(element, local)[0];
export const uriIn = (element, attribute = 'file') => resolveUri(element.attributeValue(attribute), baseUriOf(element));

/** The text of an element, or of the file that it names. */
export function contentOf(element) {
  if (element.attributeValue('file') === undefined) return element.stringValue;
  const bytes = readFileSync(fileURLToPath(uriIn(element)));
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
  return new TextDecoder(element.attributeValue('encoding') ?? declared ?? 'utf-8')
    .decode(bytes)
    .replaceAll('\r\n', '\n');
}

/** The `Q{uri}local` form of a name written in an element. */
export function expandedName(element, text = element.attributeValue('name')) {
  if (/^(Q\{|#)/.test(text)) return text;
  const [local, prefix] = text.split(':').reverse();
  return `Q{${prefix ? element.tree.scope(element.index).lookup(prefix) : ''}}${local}`;
}

function read(uri) {
  return parseDocument(new Forest(new NameTable()), openFile(uri), { resolveEntity }).elements()[0];
}

/** The cases of a W3C catalog, named `folder/set/case`, each with its environment. */
export function* catalogCases(folder, wanted, file = 'catalog.xml') {
  const catalog = read(pathToFileURL(`${folder}/${file}`).href);
  const sets = children(catalog, 'test-set').map((entry) => ({
    uri: uriIn(entry),
    path: entry.attributeValue('file').replace(/^tests\/|(\/_[^/]*)?\.xml$/g, ''),
  }));
  for (const { uri, path } of sets) {
    const names = [...readFileSync(fileURLToPath(uri), 'latin1').matchAll(/<test-case\s[^>]*?name=["']([^"']+)/g)];
    if (!names.some(([, name]) => wanted.test(`${path}/${name}`))) continue;
    const set = read(uri);
    const shared = new Map(
      [...children(catalog, 'environment'), ...children(set, 'environment')].map((each) => [
        each.attributeValue('name'),
        each,
      ]),
    );
    for (const testCase of children(set, 'test-case')) {
      const own = child(testCase, 'environment');
      const environment = own?.attributeValue('ref') ? shared.get(own.attributeValue('ref')) : own;
      yield { name: `${path}/${testCase.attributeValue('name')}`, testCase, environment, set };
    }
  }
}
