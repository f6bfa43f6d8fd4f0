import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { baseUriOf } from '../../src/tree/base-uri.ts';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Kind } from '../../src/tree/kind.ts';
import { Forest } from '../../src/tree/tree.ts';
import { installKernel } from '../../src/xml/kernel/installation.ts';
import { loadKernel } from '../../src/xml/kernel/load.ts';
import { NameTable } from '../../src/xml/names.ts';
import { openFile, resolveEntity } from '../environment.ts';
import { difference, escaped } from './canonical.ts';
import { attempt } from './world.ts';

const KERNELS = loadKernel();

/** Some results begin with the XML version or the DTD's notations, which are no part of the data model. */
const PROLOG = /^(?:<\?.*?\?>)*<!DOCTYPE.*?\]>\n|^<\?xml version="1.1"\?>/s;

/** James Clark's canonical form, in which the suite gives its results. */
function suiteForm(node) {
  if (node.kind === Kind.Text) return escaped(node.stringValue);
  if (node.kind === Kind.ProcessingInstruction) return `<?${node.name.local} ${node.stringValue}?>`;
  const content = node.children().map(suiteForm).join('');
  if (node.kind !== Kind.Element) return content;
  const attributes = node.attributes().sort((a, b) => (a.name.lexical < b.name.lexical ? -1 : 1));
  return `<${node.name.lexical}${attributes.map((each) => ` ${each.name.lexical}="${escaped(each.stringValue)}"`).join('')}>${content}</${node.name.lexical}>`;
}

function parse(url) {
  return parseDocument(new Forest(new NameTable()), openFile(url.href), { resolveEntity });
}

function* listedCases(folder) {
  const url = (file) => file && pathToFileURL(`${folder}/${file}`);
  for (const each of JSON.parse(readFileSync(`${folder}/cases.json`, 'utf8'))) {
    yield { ...each, file: url(each.file), canonical: url(each.canonical) };
  }
}

/** The suite's own index gives the cases of XML 1.1. Left out: errors that need no report, and names that break namespaces. */
function* xml11Cases(node) {
  for (const element of node.elements()) {
    const [name, type, version, recommendation, namespaces, file, canonical] =
      'ID TYPE VERSION RECOMMENDATION NAMESPACE URI OUTPUT'.split(' ').map((local) => element.attributeValue(local));
    const url = (relative) => relative && new URL(relative, baseUriOf(element));
    if (element.name.local !== 'TEST') yield* xml11Cases(element);
    else if (
      (version === '1.1' || recommendation.endsWith('1.1')) &&
      version !== '1.0' &&
      type !== 'error' &&
      namespaces !== 'no'
    ) {
      yield { name, file: url(file), wellFormed: type !== 'not-wf', canonical: url(canonical) };
    }
  }
}

function faultOfReader({ file, wellFormed, canonical }) {
  const { error, value } = attempt(() => parse(file));
  if (error) return wellFormed ? `${file.pathname} was refused: ${error.message}` : undefined;
  if (!wellFormed) return `${file.pathname} was accepted`;
  if (!canonical) return undefined;
  const expected = readFileSync(canonical, 'utf8');
  const asReference = (control) => (expected.startsWith('<?xml ') ? `&#${control.charCodeAt(0)};` : control);
  return difference(expected.replace(PROLOG, ''), suiteForm(value).replace(/\p{Cc}/gu, asReference));
}

/** Every case must pass with the parser alone, and with the kernel reading all that it can. */
function fault(testCase) {
  installKernel(undefined);
  const ofParser = faultOfReader(testCase);
  installKernel(() => KERNELS, true);
  return ofParser ?? faultOfReader(testCase)?.concat(' (with the kernel)');
}

export function* xmlconfCases(folder) {
  for (const each of listedCases(folder)) yield { name: each.name, run: () => fault(each) };
  for (const each of xml11Cases(parse(pathToFileURL(`${folder}/xmlconf.xml`)))) {
    yield { name: `xml-1.1/${each.name}`, run: () => fault(each) };
  }
}
