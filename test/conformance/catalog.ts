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

/** A boolean attribute, which the catalogs spell in several ways. Undefined if it is absent. */
export function flag(element, name) {
  const value = element?.attributeValue(name);
  return value === undefined ? undefined : /^\s*(yes|true|1)\s*$/.test(value);
}

/** The text of an element, or of the file that it names. */
export function contentOf(element) {
  if (element.attributeValue('file') === undefined) return element.stringValue;
  const bytes = readFileSync(fileURLToPath(uriIn(element)));
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
  const marked = { feff: 'utf-16be', fffe: 'utf-16le' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(marked ?? element.attributeValue('encoding') ?? declared ?? 'utf-8')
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

/** A glance at a test set's text, which spares the parsing of those that a pattern leaves out. */
function mayHold(uri, path, wanted) {
  const names = readFileSync(fileURLToPath(uri), 'latin1').matchAll(/<test-case\s[^>]*?name=["']([^"']+)/g);
  return wanted.test('') || [...names].some(([, name]) => wanted.test(`${path}/${name}`));
}

function* casesOfSet(catalog, set, path, prepare) {
  const named = [...children(catalog, 'environment'), ...children(set, 'environment')];
  const shared = new Map(named.map((each) => [each.attributeValue('name'), each]));
  for (const testCase of children(set, 'test-case')) {
    const name = `${path}/${testCase.attributeValue('name')}`;
    const own = child(testCase, 'environment');
    const reference = own?.attributeValue('ref');
    const environment = reference ? shared.get(reference) : own;
    if (reference && !environment) yield { name, run: () => `there is no environment named ${reference}` };
    else yield { name, prepare: () => prepare({ testCase, environment, set }) };
  }
}

/**
 * The cases of a W3C catalog, named `folder/set/case`. `prepare` is given a case with its environment and its set, and
 * answers with the reason to `skip` it or the function to `run`. A set that cannot be read counts as one failure.
 */
export function* catalogCases(file, wanted, prepare) {
  const catalog = read(pathToFileURL(file).href);
  for (const entry of children(catalog, 'test-set')) {
    const path = entry.attributeValue('file').replace(/^tests\/|(\/_[^/]*)?\.xml$/g, '');
    let set = null;
    try {
      set = mayHold(uriIn(entry), path, wanted) ? read(uriIn(entry)) : null;
    } catch (error) {
      yield { name: path, run: () => `the test set cannot be read: ${error.message}` };
    }
    if (set) yield* casesOfSet(catalog, set, path, prepare);
  }
}
