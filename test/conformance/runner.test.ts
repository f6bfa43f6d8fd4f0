import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Folder, PROJECT } from '../cli/folder.ts';
import { SHOP } from '../schema-aware/shop.ts';
import { stylesheet } from '../support.ts';

// Each case's name begins with the verdict that it must get.

const XSLT = 'xmlns="http://www.w3.org/2012/10/xslt-test-catalog"';
const XPATH = 'xmlns="http://www.w3.org/2010/09/qt-fots-catalog"';
const main = (body, declarations = '') =>
  stylesheet(
    `${declarations}<xsl:template name="xsl:initial-template" match="." expand-text="yes">${body}</xsl:template>`,
  );

const STYLESHEETS = {
  'out.xsl': main('<out>{$p}</out>', '<xsl:param name="p" select="1"/>'),
  'context.xsl': main('<out>{.}</out>'),
  'aware.xsl': main("<out>{system-property('xsl:is-schema-aware')}</out>"),
  'typed.xsl': main(
    '<out>{data(//@count) instance of xs:integer}</out>',
    '<xsl:import-schema schema-location="shop.xsd"/>',
  ),
  'clock.xsl': main('<out>{current-date()}</out>'),
  'remote.xsl': main("<out>{doc-available('http://localhost/a.xml')}</out>"),
  'assert.xsl': main('<xsl:assert test="false()"/><out/>'),
  'items.xsl': main('<xsl:sequence select="1, 2"/>'),
  'spaced.xsl': main('<out><a/></out>'),
  'more.xsl': main('<xsl:message>m</xsl:message><xsl:result-document href="r.xml"><r/></xsl:result-document>'),
};

const xsltCase = (name, file, result, { needs = '', environment = '', start = '' } = {}) =>
  `<test-case name="${name}">${environment}<dependencies>${needs}</dependencies>
    <test><stylesheet file="${file}.xsl"/>${start}</test><result>${result}</result></test-case>`;
const out = (text) => `<assert-xml><![CDATA[<out>${text}</out>]]></assert-xml>`;
const within = (content) => ({ environment: `<environment>${content}</environment>` });
const needing = (needs) => ({ needs });
const NOT_AWARE = needing('<feature value="schema_aware" satisfied="false"/>');

const XSLT_CASES = [
  xsltCase('pass-unnamed-template', 'out', out(1), { start: '<initial-template/>' }),
  xsltCase('pass-parameter-source', 'out', out('in'), { start: '<param name="p" source="in.xml"/>' }),
  xsltCase('pass-context-item', 'context', out(5), within('<context-item select="5"/>')),
  xsltCase('pass-xinclude', 'context', out('in'), within('<source role="." file="including.xml" xinclude="true"/>')),
  xsltCase('pass-aware', 'aware', out('yes'), needing('<feature value="schema_aware"/>')),
  xsltCase('pass-not-aware', 'aware', out('no'), NOT_AWARE),
  xsltCase('pass-validated', 'typed', out(true), { environment: '<environment ref="orders"/>' }),
  xsltCase('pass-clock', 'clock', out('2025-06-15Z')),
  xsltCase('pass-no-network', 'remote', out(false)),
  xsltCase('pass-assertions-on', 'assert', '<error code="XTMM9001"/>', needing('<enable_assertions/>')),
  xsltCase('pass-assertions-off', 'assert', out(''), needing('<enable_assertions satisfied="false"/>')),
  xsltCase('pass-items', 'items', '<assert>sum($r) = 3</assert>', { start: '<output tree="no" result-var="r"/>' }),
  xsltCase('pass-serialized', 'out', '<serialization-matches>^&lt;out>1</serialization-matches>'),
  xsltCase('pass-message', 'more', '<assert-message><assert-string-value>m</assert-string-value></assert-message>'),
  xsltCase(
    'pass-secondary',
    'more',
    '<assert-result-document uri="r.xml"><assert>/r</assert></assert-result-document>',
  ),
  xsltCase('fail-content', 'out', out(2)),
  xsltCase('fail-whitespace', 'spaced', out(' <a/> ')),
  xsltCase('fail-other-code', 'assert', '<error code="XTMM9000"/>'),
  xsltCase('fail-negated-error', 'assert', `<not>${out(2)}</not>`),
  xsltCase('fail-byte-order-mark', 'out', '<assert-serialization bom="true">&lt;out>1&lt;/out></assert-serialization>'),
  xsltCase('fail-unknown-assertion', 'out', '<assert-luck/>'),
  xsltCase('fail-unknown-environment', 'out', out(1), { environment: '<environment ref="none"/>' }),
  xsltCase('skip-older', 'out', out(2), needing('<spec value="XSLT10 XSLT20"/>')),
  xsltCase('skip-absence', 'out', out(2), needing('<feature value="streaming" satisfied="false"/>')),
  xsltCase('skip-imports-schema', 'typed', '<error code="XTSE1650"/>', NOT_AWARE),
  xsltCase('skip-network', 'out', out(2), needing('<available_documents value="http://localhost/a.xml"/>')),
  xsltCase('skip-unknown', 'out', out(2), needing('<moon value="full"/>')),
];

const xpathCase = (name, expression, result, before = '') =>
  `<test-case name="${name}">${before}<test>${expression}</test><result>${result}</result></test-case>`;
const dependency = (type, value) => `<dependency type="${type}" value="${value}"/>`;

const XPATH_CASES = [
  xpathCase('pass-equal', '1 + 1', '<assert-eq>2</assert-eq>', dependency('spec', 'XQ10+ XP30+')),
  xpathCase(
    'pass-context-item',
    '. + 1',
    '<assert-eq>3</assert-eq>',
    '<environment><context-item select="2"/></environment>',
  ),
  xpathCase('pass-typed', 'data(//@count)', '<assert-type>xs:integer</assert-type>', '<environment ref="orders"/>'),
  xpathCase('pass-compatible', "'1' + 1", '<assert-eq>2</assert-eq>', dependency('feature', 'xpath-1.0-compatibility')),
  xpathCase('pass-not-compatible', "'1' + 1", '<error code="XPTY0004"/>'),
  xpathCase('pass-serialized', '1, 2', '<serialization-matches>^1 2$</serialization-matches>'),
  xpathCase('pass-not-serializable', 'map{}', '<assert-serialization-error code="SENR0001"/>'),
  xpathCase('fail-true', '1', '<assert-true/>'),
  xpathCase('fail-count', '1, 2', '<all-of><assert-count>2</assert-count><assert-empty/></all-of>'),
  xpathCase('skip-xquery', '1', '<assert-empty/>', dependency('spec', 'XQ31+')),
  xpathCase('skip-language', '1', '<assert-empty/>', dependency('language', 'sv')),
  xpathCase('skip-module', '1', '<assert-empty/>', '<module uri="urn:m" file="m.xq"/>'),
];

const ORDERS = `<environment name="orders"><schema file="shop.xsd"/><source role="." file="orders.xml" validation="strict"/></environment>`;
const DATA = {
  'shop.xsd': SHOP,
  'orders.xml': '<orders><order id="a"><total>1</total></order></orders>',
  'in.xml': '<in>in</in>',
  'including.xml': '<a><include xmlns="http://www.w3.org/2001/XInclude" href="in.xml"/></a>',
};
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

function clones() {
  return new Folder({
    ...inFolder('xslt30-test', {
      ...STYLESHEETS,
      ...DATA,
      'catalog.xml': `<catalog ${XSLT}><test-set file="set.xml"/><test-set file="old.xml"/><test-set file="fail-missing.xml"/></catalog>`,
      'set.xml': `<test-set ${XSLT}>${ORDERS}${XSLT_CASES.join('')}</test-set>`,
      'old.xml': `<test-set ${XSLT}><dependencies><spec value="XSLT20"/></dependencies>${xsltCase('skip-set', 'out', out(2))}</test-set>`,
    }),
    ...inFolder('qt3tests', {
      ...DATA,
      'catalog.xml': `<catalog ${XPATH}>${ORDERS}<test-set file="set.xml"/></catalog>`,
      'set.xml': `<test-set ${XPATH}>${XPATH_CASES.join('')}</test-set>`,
    }),
  });
}

const RUNNER = `node '${join(PROJECT, 'scripts/conformance.mjs')}'`;

test('each case of both formats gets its verdict, and the last line counts them', () => {
  const { status, stdout } = clones().shell(`XSLT_SUITES=. TZ=Asia/Tokyo ${RUNNER} -v`);
  const named = (verdict) =>
    [...[...XPATH_CASES, ...XSLT_CASES].join().matchAll(`name="(${verdict}-[^"]+)`)].map(([, name]) => name);
  expect([...stdout.matchAll(/^FAIL (?:set\/)?(\S+):/gm)].map(([, name]) => name)).toEqual([
    ...named('fail'),
    'fail-missing',
  ]);
  expect(stdout.match(/skip-[\w-]+/g).sort()).toEqual([...named('skip'), 'skip-set'].sort());
  expect(stdout).toContain('SKIP 1: needs the absence of feature streaming');
  expect(stdout).toContain('fail-whitespace: only the whitespace between tags differs');
  expect(stdout.trimEnd().split('\n').at(-1)).toBe(`${named('pass').length} passed, 10 failed, 9 skipped`);
  expect(status).toBe(1);
});

test('a clone can be named by its folder, and a pattern selects cases', () => {
  const folder = clones();
  const { status, stdout } = folder.shell(`${RUNNER} qt3tests 'equal|xquery'`);
  expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([0, '1 passed, 0 failed, 1 skipped']);
  expect(folder.shell(`${RUNNER} nowhere`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a W3C test catalog'),
  });
});
