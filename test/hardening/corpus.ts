import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseXPath } from '../../src/compiler/xpath/parser.ts';
import { plainSource } from '../../src/diagnostics/span.ts';
import { dialectOf } from '../../src/dialect/dialect.ts';
import { FunctionLibrary } from '../../src/functions/library.ts';
import { FUNCTION_PREFIXES } from '../../src/functions/prefixes.ts';
import { NamespaceScope } from '../../src/xml/namespaces.ts';
import { errorCode } from '../support.ts';
import { documentOf, eventsOf } from '../xml/events.ts';
import { attributesOf, elementsOf } from './spans.ts';

export const PREFIXES = { ...FUNCTION_PREFIXES, f: 'urn:f', p: 'urn:p', err: 'http://www.w3.org/2005/xqt-errors' };
export const NAMESPACES = NamespaceScope.of(Object.entries(PREFIXES));
export const DOCUMENT = `<r a="3" b="1.5" c="x" d="2020-02-29" xml:lang="en"><n>1</n><n>2</n><m>2</m><m>5</m><!--7--><?t d?>
<i k="b" n="10">x</i><i k="a" n="9" xml:id="a">y<i/>é</i><i k="b" n="2">z</i><p:e xmlns:p="urn:p" p:a="1"><c/></p:e></r>`;
const DECLARATION =
  /^<xsl:(template|function|key|output|mode|accumulator|attribute-set|decimal-format|character-map|strip-space|namespace-alias)[ />]/;
const LONGEST_LITERAL = 1500;

function filesUnder(folder, pattern) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

/** The string literals of a test file, with the constants that they mention filled in. */
function literalsOf(path) {
  const constants = new Map();
  const pattern = /(?:const (\w+) =\s*)?('(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\])*`)|\/[/*].*/g;
  return [...readFileSync(path, 'utf8').matchAll(pattern)].flatMap(([, name, literal = '']) => {
    const text = literal
      .slice(1, -1)
      .replace(/\\([\\'"`n])/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped))
      .replace(/\$\{(\w+)\}/g, (written, constant) => constants.get(constant) ?? written);
    constants.set(name, text);
    return text.includes('${') || text.length > LONGEST_LITERAL ? [] : [text];
  });
}

function isExpression(text) {
  const span = { source: plainSource('expression', text), offset: 0, from: 0, to: text.length };
  const context = { namespaces: NAMESPACES, defaultElementNamespace: '', version1: false };
  return /[(/@$[ ]/.test(text) && errorCode(() => parseXPath(text, span, context)) === undefined;
}

export function stylesheetOf(body, declarations, version = '3.0') {
  const bindings = Object.entries(PREFIXES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${bindings.join(' ')}
 exclude-result-prefixes="${Object.keys(PREFIXES).join(' ')}"${version === '3.0' ? ' expand-text="yes"' : ''}>${declarations}${body && `<xsl:template match="/*">${body}</xsl:template>`}</xsl:stylesheet>`;
}

/** A row of a test's table has its declarations soon after its instructions. */
function stylesheetsAmong(literals) {
  return literals.flatMap((text, index) => {
    if (!/^(<|\{)/.test(text) || !text.includes('<xsl:') || /<xsl:(stylesheet|package)/.test(text)) return [];
    const declarations = literals.slice(index + 1, index + 3).find((each) => DECLARATION.test(each)) ?? '';
    const whole = DECLARATION.test(text) ? stylesheetOf('', text) : stylesheetOf(text, declarations);
    return errorCode(() => eventsOf(documentOf(whole))) ? [] : [{ text: whole, document: DOCUMENT }];
  });
}

function signatures() {
  const library = new FunctionLibrary();
  return Object.values(FUNCTION_PREFIXES).flatMap((uri) =>
    library
      .namesIn(uri, '3.0')
      .flatMap((local) => library.find({ uri, local }, dialectOf('3.0')).map(({ definition }) => definition.signature)),
  );
}

/** What mutation starts from: the samples, the cases, and the expressions and markup that the other tests hold. */
export function readCorpus() {
  const read = (path) => readFileSync(path, 'utf8');
  const inFolders = (pattern) => ['samples', 'test/cases'].flatMap((folder) => filesUnder(folder, pattern));
  const literals = filesUnder('test', /^(?!hardening).*\.test\.ts$/).flatMap(literalsOf);
  const samples = inFolders(/(?<!deep-recursion.*)\.xsl$/).map((path) => {
    const input = join(dirname(path), 'input.xml');
    return { text: read(path), document: existsSync(input) ? read(input) : DOCUMENT };
  });
  const stylesheets = [...samples, ...stylesheetsAmong(literals)];
  const elements = stylesheets.flatMap(({ text }) =>
    elementsOf(text)
      .slice(0, -1)
      .map(({ name, span }) => ({ name, text: text.slice(...span) })),
  );
  const attributes = elements.flatMap(({ name: element, text }) =>
    attributesOf(text.slice(0, text.indexOf('>'))).map(({ name, value }) => ({ element, name, value })),
  );
  const quoted = (pattern) => [...new Set(literals.flatMap((text) => text.match(pattern) ?? []))];
  return {
    samples,
    stylesheets,
    elements,
    attributes,
    signatures: signatures(),
    documents: [
      ...inFolders(/(input\.xml|\.xsl)$/).map((path) => readFileSync(path, 'latin1')),
      ...literals.filter((text) => /^<(?!xsl:)/.test(text)).map((text) => Buffer.from(text).toString('latin1')),
    ],
    // Some tests are about sizes, and would take most of the time.
    expressions: [...new Set(literals)].filter((text) => !/ to \d{4}|\$s \|\| \$s/.test(text) && isExpression(text)),
    regexes: literalsOf('test/regex/regex.test.ts').filter((text) => /^[^\s<]*[[(\\^]\S*$/.test(text)),
    pictures: quoted(/(?<=format-\w+\(.*, ["'])[^"']+|(?<= format=")[^"]+/g),
  };
}
