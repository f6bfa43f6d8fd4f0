import { expect, test } from 'vitest';
import { IMPORT, ORDERS, SHOP } from '../schema-aware/shop.ts';
import { stylesheet } from '../support.ts';
import { Folder, textStylesheet } from './folder.ts';

const TYPES = stylesheet(`<xsl:output method="text"/><xsl:template match="text()"/>
  <xsl:template match="order"><xsl:value-of select="data(@count) instance of xs:integer, @count, @status, ''"/></xsl:template>`);
const shop = (files) => new Folder({ 'shop.xsd': SHOP, 'orders.xml': ORDERS, 'types.xsl': TYPES, ...files });

test('an input under --validate has its types and defaults, cached or streamed or piped', () => {
  const folder = shop();
  for (const words of ['orders.xml', 'orders.xml', '--stream orders.xml', '--stream - <orders.xml']) {
    expect(folder.run(`--validate shop.xsd types.xsl ${words}`), words).toEqual({
      status: 0,
      stdout: 'true 10 paid true 9 open ',
      stderr: '',
    });
  }
  expect(folder.run('--schema shop.xsd types.xsl orders.xml').stdout).toBe('false 010  paid  false 9 ');
});

test('types can be stripped, and XSLT 1.0 sees the input as it is written', () => {
  const folder = shop({
    'strip.xsl': TYPES.replace('version=', 'input-type-annotations="strip" version='),
    'one.xsl': textStylesheet('<xsl:value-of select="concat(//@count, count(//@status))"/>'),
  });
  expect(folder.run('--validate shop.xsd strip.xsl orders.xml').stdout).toBe('false 010  paid  false 9 open ');
  expect(folder.run('--validate shop.xsd one.xsl orders.xml').stdout).toBe('0101');
});

test('the options decide what the processor says it is, and the cache tells them apart', () => {
  const folder = shop({
    'is.xsl': textStylesheet(`<xsl:value-of select="system-property('xsl:is-schema-aware')"/>`, '', '3.0'),
  });
  const answers = ['', '--schema-aware', '--schema shop.xsd', '--validate shop.xsd', ''].map(
    (words) => folder.run(`${words} is.xsl orders.xml`).stdout,
  );
  expect(answers).toEqual(['no', 'yes', 'yes', 'yes', 'no']);
});

test.for([
  ['imported', IMPORT, ''],
  ['given', '', '--schema shop.xsd'],
  ['validating', '', '--validate shop.xsd'],
])('a change to the %s schema is noticed, and it is among the dependencies', ([, declarations, words]) => {
  const folder = shop({
    's.xsl': textStylesheet('<xsl:value-of select="150 castable as percent"/>', declarations, '3.0'),
  });
  const run = () => folder.run(`${words} s.xsl orders.xml`).stdout;
  expect([run(), run()]).toEqual(['false', 'false']);
  folder.write({ 'shop.xsd': SHOP.replace('"100"', '"1000"') });
  expect(run()).toBe('true');
  folder.run(`${words} s.xsl orders.xml -o out.txt --depfile out.d`);
  expect(folder.read('out.d')).toContain('shop.xsd');
});

test('a document that xsl:source-document finds not valid is pointed into', () => {
  const folder = shop({
    'bad.xml': ORDERS.replace('"9"', '"nine"'),
    's.xsl': textStylesheet(
      '<xsl:source-document href="bad.xml" validation="strict"><xsl:copy-of select="."/></xsl:source-document>',
      IMPORT,
      '3.0',
    ),
  });
  expect(folder.run('s.xsl orders.xml').stderr).toMatch(/^bad\.xml:3:\d+: error XTTE1510: .*"nine"/);
});

test('the dump shows lookups on typed subjects, and the checks that the schema makes needless', () => {
  const branches = ['@count', 'total', '@sizes', '0'].map(
    (select, i) => `<xsl:when test="@count = ${i}"><xsl:sequence select="${select}"/></xsl:when>`,
  );
  const rule = `<xsl:template match="orders/order" as="xs:decimal"><xsl:choose>${branches.join('\n')}</xsl:choose></xsl:template>`;
  const folder = shop({ 's.xsl': stylesheet(`${IMPORT}<xsl:mode typed="strict"/>${rule}`) });
  const { stdout } = folder.run('s.xsl --dump-decisions');
  expect(stdout).toContain('switch on @count');
  expect(stdout.match(/kept|dropped/g).slice(0, 4)).toEqual(['dropped', 'kept', 'kept', 'dropped']);
});

test('--xpath has the types too', () => {
  const words = `--validate shop.xsd --xpath 'sum(//total), 101 castable as percent' orders.xml`;
  expect(shop().run(words).stdout).toBe('0.1\nfalse\n');
});
