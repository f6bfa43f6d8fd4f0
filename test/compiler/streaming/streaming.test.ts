import { describe, expect, test } from 'vitest';
import { Folder } from '../../cli/folder.ts';
import { compile, errorCode, stylesheet } from '../../support.ts';
import { pipe } from './pipe.ts';

const IDENTITY =
  '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>';
const atRoot = (body) => `<xsl:template match="/">${body}</xsl:template>`;
const record = (i) => `<order id="o${i}" day="${i >> 2}"><!--${i}--><qty>${i % 5}</qty><price>${i}.5</price></order>`;
const ORDERS = `<orders currency="EUR">${Array.from({ length: 200 }, (_, i) => record(i)).join('\n')}</orders>`;

describe('what streams', () => {
  test.each([
    ['an identity transform with overrides', `${IDENTITY}<xsl:template match="order[qty = 0]"/>`],
    [
      'an override that looks at siblings',
      `${IDENTITY}<xsl:template match="order/price"><xsl:value-of select=". * ../qty"/></xsl:template>`,
    ],
    [
      'a loop down a path',
      atRoot(
        '<xsl:for-each select="orders/order"><xsl:value-of select="concat(position(), price, qty, ../@currency, /orders/@currency)"/></xsl:for-each>',
      ),
    ],
    [
      'a rule for the document element',
      '<xsl:template match="orders"><o><xsl:apply-templates select="order"/></o></xsl:template>',
    ],
    [
      'sorting inside a record',
      '<xsl:template match="order"><xsl:for-each select="*"><xsl:sort select="."/><xsl:copy-of select=". | following-sibling::*"/></xsl:for-each></xsl:template>',
    ],
    ['descendants', atRoot('<o><xsl:copy-of select="//order/price"/></o>')],
    ['a filter', atRoot('<o><xsl:copy-of select="/orders/order[qty > 3]"/></o>')],
    ['a count', atRoot('<o n="{count(//order[qty = 1])}"/>')],
    ['a sum', atRoot('<xsl:value-of select="sum(orders/order/price)"/>')],
    [
      'a lookup table',
      atRoot(
        `<xsl:for-each select="*/*"><xsl:value-of select="document('t.xml')/t/e[@k = current()/qty]"/></xsl:for-each>`,
      ),
    ],
  ])('%s', (_, declarations) => {
    for (const version of ['1.0', '3.0']) expectFlat(stylesheet(declarations, version));
  });

  test.each([
    ['a streamable mode', '<xsl:mode streamable="yes" on-no-match="shallow-copy"/><xsl:template match="qty"/>'],
    [
      'a file for each record',
      '<xsl:template match="order"><xsl:result-document href="{@id}.xml"><xsl:copy-of select="."/></xsl:result-document></xsl:template>',
    ],
    [
      'a running total',
      atRoot(`<xsl:iterate select="orders/order"><xsl:param name="t" select="0" as="xs:decimal"/><xsl:on-completion select="$t"/>
      <xsl:next-iteration><xsl:with-param name="t" select="$t + xs:decimal(price)"/></xsl:next-iteration></xsl:iterate>`),
    ],
    [
      'group-adjacent',
      atRoot(
        '<xsl:for-each-group select="orders/order" group-adjacent="@day"><d n="{sum(current-group()/qty)}" c="{../@currency}"/></xsl:for-each-group>',
      ),
    ],
    ...['@*', 'namespace::*', 'node()'].map((step) => [
      `groups of ${step}`,
      atRoot(
        `<xsl:for-each-group select="orders/order/${step}" group-adjacent="name()"><xsl:value-of select="name(), ., ../@id"/></xsl:for-each-group>`,
      ),
    ]),
    [
      'groups of records that may nest',
      atRoot(
        `<xsl:for-each-group select="//order" group-adjacent="@day"><d n="{format-number(sum(current-group()//qty), '0')}"/></xsl:for-each-group>`,
      ),
    ],
    [
      'a key on a lookup document, in a group',
      `<xsl:key name="k" match="e" use="@k"/>${atRoot(
        `<xsl:for-each-group select="*/*" group-adjacent="@day"><xsl:value-of select="key('k', qty, doc('t.xml'))"/></xsl:for-each-group>`,
      )}`,
    ],
    ['a step to a lookup document', atRoot(`<xsl:copy-of select="orders/order/doc('t.xml')/t/e"/>`)],
    ['a union inside each record', atRoot('<xsl:copy-of select="orders/order/(price | qty/text())"/>')],
    [
      'group-starting-with',
      atRoot(
        '<xsl:for-each-group select="*/*" group-starting-with="order[qty = 0]"><d><xsl:copy-of select="current-group()"/></d></xsl:for-each-group>',
      ),
    ],
    [
      'copy-of() and snapshot()',
      atRoot(
        '<xsl:for-each select="orders/order/snapshot()"><xsl:value-of select="../@currency, copy-of(price)"/></xsl:for-each>',
      ),
    ],
    [
      'copies grouped',
      atRoot(
        '<xsl:for-each-group select="orders/order!copy-of()" group-adjacent="@day"><xsl:value-of select="count(current-group())"/></xsl:for-each-group>',
      ),
    ],
    [
      'xsl:source-document',
      '<xsl:template name="main"><xsl:source-document href="input.xml" streamable="yes"><o><xsl:apply-templates select="*/order"/></o></xsl:source-document></xsl:template>',
    ],
    [
      'overriding rules',
      '<xsl:template match="order"><o><xsl:apply-templates mode="#current"/></o></xsl:template><xsl:template match="qty"><q><xsl:next-match/></q></xsl:template>',
    ],
    [
      'an accumulator',
      `<xsl:mode streamable="yes" use-accumulators="n"/><xsl:accumulator name="n" initial-value="0" streamable="yes">
      <xsl:accumulator-rule match="qty/text()" select="$value + ."/></xsl:accumulator>
      <xsl:template match="orders"><xsl:apply-templates/><xsl:value-of select="accumulator-after('n')"/></xsl:template>
      <xsl:template match="order"><xsl:value-of select="accumulator-before('n'), accumulator-after('n')"/></xsl:template>`,
    ],
  ])('%s', (_, declarations) => expectFlat(stylesheet(declarations)));

  function expectFlat(style) {
    const files = { 't.xml': '<t><e k="1">one</e></t>' };
    const streamed = pipe(style, ORDERS, { stream: true, files });
    expect(streamed.results).toEqual(pipe(style, ORDERS, { stream: false, files }).results);
    expect(streamed.mostNodes).toBeLessThan(20);
  }
});

describe('what does not', () => {
  test.each([
    ['two passes', '<xsl:value-of select="count(orders/order)"/>\n<xsl:apply-templates select="orders/order"/>', 3],
    ['last()', '\n<xsl:for-each select="orders/order"><xsl:value-of select="last()"/></xsl:for-each>', 3],
    [
      'a sibling of the record',
      '<xsl:for-each select="orders/order">\n<xsl:value-of select="preceding-sibling::*[1]"/></xsl:for-each>',
      3,
    ],
    [
      'sorted records',
      '<xsl:for-each select="orders/order"><xsl:sort select="qty"/><xsl:value-of select="@id"/></xsl:for-each>',
      2,
    ],
  ])('%s is refused at its place, and otherwise gets a tree', (_, body, line) => {
    const style = stylesheet(atRoot(body));
    const expected = { code: 'XTSE3430', place: expect.objectContaining({ line }), notes: [expect.any(String)] };
    expect(() => pipe(style, 'not even XML', { stream: true })).toThrow(expect.objectContaining(expected));
    expect(pipe(style, ORDERS)).toMatchObject({
      streamed: false,
      results: pipe(style, ORDERS, { stream: false }).results,
    });
  });

  test('a part that is skipped must still be well-formed', () => {
    const style = stylesheet(atRoot('<xsl:value-of select="orders/order[1]/@id"/>'));
    const expected = { phase: 'read-input', place: expect.objectContaining({ line: 200 }) };
    expect(() => pipe(style, ORDERS.replace('199.5</price>', '</wrong>'), { stream: true })).toThrow(
      expect.objectContaining(expected),
    );
  });
});

test('the document element can be reached from the root after it has ended', () => {
  const body =
    '<o><xsl:for-each select="*"><xsl:copy-of select="*"/></xsl:for-each></o><xsl:value-of select="count(/*), /*/@a"/>';
  const style = stylesheet(`<xsl:template match="r">${body}</xsl:template>`);
  const { streamed, results } = pipe(style, '<r a="1"><i><j/><j/></i><i><j/></i></r><!--c-->');
  expect([streamed, results[0][1].replace(/<\?.*\?>/, '')]).toEqual([true, '<o><j/><j/><j/></o>1 1']);
});

test('an xsl:source-document that can reach its own template is copied only so often', () => {
  const body = '<xsl:source-document href="input.xml"><xsl:apply-templates select="*/order"/></xsl:source-document>';
  const { program } = compile(
    stylesheet(`<xsl:template match="orders"><xsl:apply-templates/>${body}</xsl:template>`),
  ).link;
  const { units } = program.compilation;
  for (let i = 0; i < Math.min(units.length, 200); i++) program.source(units[i].id);
  expect(units.length).toBeLessThan(200);
});

test('hundreds of nested instructions end the proof, but many variables in a row do not', () => {
  const inner = '<xsl:apply-templates select="*/*"/>';
  const nested = stylesheet(atRoot(`${'<e>'.repeat(400)}${inner}${'</e>'.repeat(400)}`));
  const variables = Array.from(
    { length: 400 },
    (_, i) => `<xsl:variable name="v${i}" select="current-date()"/><xsl:value-of select="$v${i}"/>`,
  );
  expect(errorCode(() => pipe(nested, ORDERS, { stream: true }))).toBe('XTSE3430');
  // The command has a deeper stack to fall back on, which so long a chain of variables may need.
  const folder = new Folder({ 'orders.xml': ORDERS, 'style.xsl': stylesheet(atRoot(variables.join('') + inner)) });
  expect(folder.run('orders.xml style.xsl --stream')).toMatchObject({ status: 0, stderr: '' });
});
