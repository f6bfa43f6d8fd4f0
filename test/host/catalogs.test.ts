import { relative } from 'node:path';
import { expect, it } from 'vitest';
import { dialectOf } from '../../src/dialect/dialect.ts';
import { Host } from '../../src/host/host.ts';
import { Locator } from '../../src/host/locator.ts';
import { uriOf } from '../../src/host/paths.ts';
import { errorOf, eventsOf } from '../xml/events.ts';
import { folderWith } from './folder.ts';

const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const files = {
  'main.xml': catalog(`<public publicId="-//A//DTD  One//EN" uri="public"/><system systemId="urn:x:é" uri="system"/>
    <rewriteURI uriStartString="urn:x:r/" rewritePrefix="short/"/><rewriteURI uriStartString="urn:x:r/s/" rewritePrefix="long/"/>
    <systemSuffix systemIdSuffix="/end.dtd" uri="suffix"/>
    <group prefer="system" xml:base="sub/"><public publicId="shy" uri="shy"/><uri name="urn:x:u" uri="based"/></group>
    <delegatePublic publicIdStartString="far" catalog="far.xml"/>
    <nextCatalog catalog="none.xml"/><nextCatalog catalog="next.xml"/>`),
  'far.xml': catalog('<public publicId="far 1" uri="delegated"/>'),
  'next.xml': catalog(
    '<uri name="urn:x:n" uri="next"/><public publicId="far 2" uri="never"/><nextCatalog catalog="main.xml"/>',
  ),
};

it.each([
  ['urn:x:other', '-//A//DTD One//EN', 'public'],
  ['urn:publicid:-:A:DTD+One:EN', undefined, 'public'],
  ['urn:x:%C3%A9', '-//A//DTD One//EN', 'system'],
  ['urn:x:r/t', undefined, 'short/t'],
  ['urn:x:r/s/t', undefined, 'long/t'],
  ['urn:x:a/end.dtd', undefined, 'suffix'],
  ['urn:x:u', undefined, 'sub/based'],
  ['urn:x:other', 'shy', 'urn:x:other'],
  ['urn:x:other', 'far 1', 'delegated'],
  ['urn:x:other', 'far 2', 'urn:x:other'],
  ['urn:x:n', undefined, 'next'],
])('resolves %s and %s to %s', (systemId, publicId, expected) => {
  const at = folderWith(files);
  const { uri } = new Locator({ variables: { XML_CATALOG_FILES: at('main.xml') } }).locate({ systemId, publicId });
  expect(uri.replace(`${uriOf(at())}/`, '')).toBe(expected);
});

it('trusts what a catalog names, and its modules, but no way out of it', () => {
  const at = folderWith({
    'catalog.xml': catalog('<rewriteSystem systemIdStartString="urn:x:dtd/" rewritePrefix="dtd/"/>'),
    'dtd/r.dtd': '<!ENTITY % m SYSTEM "m.ent">%m;',
    'dtd/m.ent': '<!ENTITY e "found">',
    'private.dtd': '<!ENTITY e "private">',
    'in/good.xml': '<!DOCTYPE r SYSTEM "urn:x:dtd/r.dtd"><r>&e;</r>',
    'in/out.xml': '<!DOCTYPE r SYSTEM "urn:x:dtd/../private.dtd"><r>&e;</r>',
  });
  const host = new Host({ catalogs: [at('catalog.xml')], variables: { XML_CATALOG_FILES: '' } });
  expect(eventsOf(host.openNamed(at('in/good.xml'), 'input'))).toBe('<r>[found]</>');
  expect(host.reads).toContain(at('catalog.xml'));
  expect(errorOf(() => eventsOf(host.openNamed(at('in/out.xml'), 'input'))).code).toBe('XRIO0002');
});

it('lets a sandboxed stylesheet read a folder that a catalog maps whole', () => {
  const at = folderWith({ ...files, 'short/words.xml': '<w/>' });
  const host = new Host({ sandbox: true, variables: { XML_CATALOG_FILES: at('next.xml') } });
  expect(eventsOf(host.open(uriOf(at('short/words.xml'))))).toBe('<w></>');
  expect(errorOf(() => host.open(uriOf(at('far.xml')))).code).toBe('XRIO0002');
});

it('reports a catalog that the user named and that cannot be read', () => {
  const at = folderWith({ 'in.xml': '<r/>' });
  expect(errorOf(() => new Host({ catalogs: [at('none.xml')] }).openNamed(at('in.xml'), 'input')).message).toMatch(
    'none.xml',
  );
});

function locator(at, rules = '3.0', list = at('catalog.xml')) {
  return new Locator({ variables: { XML_CATALOG_FILES: list }, dialect: dialectOf(rules) });
}

it.each([
  ['its path', (path) => path],
  ['its path from the working folder', (path) => relative('', path)],
])('finds a missing file under %s', (_, spell) => {
  const missing = folderWith({})('base.xsl');
  const at = folderWith({ 'catalog.xml': catalog(`<uri name="${spell(missing)}" uri="real.xsl"/>`) });
  expect(locator(at).locate({ systemId: uriOf(missing) }).uri).toBe(uriOf(at('real.xsl')));
});

it('looks up again what a system entry gives', () => {
  const entries = '<system systemId="urn:x:a" uri="urn:x:b"/><uri name="urn:x:b" uri="b.dtd"/>';
  const at = folderWith({ 'catalog.xml': catalog(entries) });
  expect(locator(at).locate({ systemId: 'urn:x:a' }).uri).toBe(uriOf(at('b.dtd')));
});

it('reads %20 in the list of catalogs as a space', () => {
  const at = folderWith({ 'a b/catalog.xml': catalog('<uri name="urn:x:a" uri="a"/>') });
  expect(locator(at, '3.0', at('a%20b/catalog.xml')).locate({ systemId: 'urn:x:a' }).uri).toBe(uriOf(at('a b/a')));
});

it('uses a public entry under prefer="system" as xsltproc does', () => {
  const at = folderWith(files);
  const { uri } = locator(at, 'xsltproc', at('main.xml')).locate({ systemId: 'urn:x:other', publicId: 'shy' });
  expect(uri).toBe(uriOf(at('sub/shy')));
});
