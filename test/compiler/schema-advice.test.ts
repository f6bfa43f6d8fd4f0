import { describe, expect, test } from 'vitest';
import { dumpDecisions } from '../../src/compiler/report/index.ts';
import { resourceOfText } from '../../src/xml/resource.ts';
import { Random } from '../hardening/random.ts';
import { problems, schemaText, XSI } from '../schema/support.ts';
import { compile, stylesheet, transform } from '../support.ts';

const listing = (base, ...values) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${values.map((each) => `<xs:enumeration value="${each}"/>`).join('')}</xs:restriction></xs:simpleType>`;
const holding = (name, content) =>
  `<xs:element name="${name}"><xs:complexType>${content}</xs:complexType></xs:element>`;

const ORDERS = `${holding('orders', '<xs:sequence><xs:element name="order" type="order" maxOccurs="unbounded"/></xs:sequence>')}
  <xs:complexType name="order">
    <xs:sequence>
      <xs:element name="size">${listing('int', 1, 2)}</xs:element>
      <xs:element ref="payment" minOccurs="0"/>
      <xs:element name="line" maxOccurs="unbounded"><xs:complexType>
        <xs:attribute name="qty" type="xs:positiveInteger"/><xs:attribute name="tags" type="xs:NMTOKENS"/>
        <xs:attribute name="unit">${listing('string', 'kg', 'm')}</xs:attribute>
      </xs:complexType></xs:element>
    </xs:sequence>
    <xs:attribute name="status" use="required">${listing('string', 'open', 'paid', 'void')}</xs:attribute>
  </xs:complexType>
  <xs:complexType name="rush"><xs:complexContent><xs:extension base="order">
    <xs:attribute name="due" type="xs:date"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="payment" type="xs:string" abstract="true"/><xs:element name="cash" substitutionGroup="payment"/>`;

const schemas = (text = ORDERS) => [
  resourceOfText('file:///work/rules.xsd', text.startsWith('<xs:schema') ? text : schemaText(text)),
];

function advice(declarations, { schema = ORDERS, version = '3.0', ...settings } = {}) {
  const found = [];
  const advise = ({ code, message, notes }) => found.push(`${code} ${[message, ...notes].join('; ')}`);
  compile(stylesheet(declarations, version), { schemas: schemas(schema), advise, ...settings });
  return found;
}

const codes = (...args) => advice(...args).map((text) => text.split(' ')[0]);
const rule = (match, body = '') => `<xsl:template match="${match}">${body}</xsl:template>`;
const value = (select) => `<xsl:value-of select="${select}"/>`;
const onOrder = (select) => rule('order', value(select));
const choose = (tests, last = '') =>
  `<xsl:choose>${tests.map((each) => `<xsl:when test="${each}">x</xsl:when>`).join('')}${last}</xsl:choose>`;
const TWO = choose(["@status = 'open'", "'paid' = @status"]);
const [KEY, MISSED, STEP] = ['XRDW0003', 'XRDW0004', 'XRDW0005'];

test.for(['1.0', '3.0'])('each warning says what is wrong and what is near, under XSLT %s', (version) => {
  expect(
    advice(rule('order', `${value("@status = 'payed'")}${TWO}${value('lien')}`) + rule('ordre'), { version }),
  ).toEqual([
    `${KEY} @status is never "payed" in a valid input: expected "open", "paid" or "void"; did you mean paid?`,
    `${MISSED} no branch runs if @status is "void"; add a branch, or an empty xsl:otherwise`,
    `${STEP} no valid input has an element named lien in <order>; did you mean line?`,
    `${STEP} no valid input has an element named ordre here; did you mean order?`,
  ]);
});

test.for([
  ["@status != 'x'", KEY],
  ["@status = ('open', 'x')", KEY],
  ["normalize-space(@status) eq 'x'", KEY],
  ["let $s := string(@status) return $s = 'x'", KEY],
  ["line[@unit = 'g']", KEY],
  ['size = 3', KEY],
  ['line/@qty = 0', KEY],
  ["line/@qty = 'many'", KEY],
  ['@unit', STEP],
  ['payment', STEP],
  ['/order', STEP],
  ['line/order', STEP],
  ['.//orders', STEP],
  ['ancestor::line', STEP],
  ['line/following-sibling::order', STEP],
  ['line[current()/@qty]', STEP],
  ['nothing/more[@again]', STEP],
])('%s is warned of', ([select, code]) => {
  expect(codes(onOrder(select))).toEqual([code]);
});

test.for([
  "@status = ''",
  "upper-case(@status) = 'OPEN'",
  "(@status, 'x') = 'x'",
  "size = '01' or size = 2.0 or line/@qty = 1",
  "line/@tags = 'a'",
  '@due | cash | @*:nil | ../order | //line/@qty/../../size | text()/../line | preceding::line',
  "doc('other.xml')/book/@status = 'x'",
  "(if (size = 1) then . else doc('other.xml'))/book",
])('%s is not', (select) => {
  expect(advice(onOrder(select))).toEqual([]);
});

describe('nodes are followed', () => {
  const BAD = value('@unit');
  test.for([
    `${rule('order', '<xsl:call-template name="t"/>')}<xsl:template name="t">${BAD}</xsl:template>`,
    `${rule('/', '<xsl:apply-templates select="//order" mode="m"/>')}<xsl:template match="*" mode="m">${BAD}</xsl:template>`,
    `${onOrder('f:f(.)')}<xsl:function name="f:f"><xsl:param name="p"/>${value('$p/@unit')}</xsl:function>`,
    `<xsl:variable name="all" select="//order"/>${rule('/', `<xsl:for-each select="$all">${BAD}</xsl:for-each>`)}`,
    `<xsl:key name="k" match="order" use="size"/>${rule('/', value("key('k', 1)/@unit"))}`,
    rule(
      'orders',
      `<xsl:for-each-group select="order" group-by="size">${value('current-group()/@unit')}</xsl:for-each-group>`,
    ),
    rule('order', '<a href="{@unit}"/>'),
    rule('/') + rule('order', BAD),
    `${rule('order', '<xsl:apply-templates select="line"><xsl:with-param name="p" select="."/></xsl:apply-templates>')}
     ${rule('line', `<xsl:param name="p"/>${value('$p/@unit')}`)}`,
  ])('%#', (declarations) => {
    expect(codes(declarations)).toEqual([STEP]);
  });
});

describe('nothing is said of what may not be from the input', () => {
  const TREE = '<xsl:variable name="tree"><order><book/></order></xsl:variable>';
  test.for([
    `${TREE}${rule('/', '<xsl:apply-templates select="$tree/*"/>')}${rule('order', TWO + value('book'))}${rule('book')}`,
    `${TREE}${rule('/', '<xsl:apply-templates select="$tree" mode="m"/>')}<xsl:template match="book" mode="#all"/>`,
    `<xsl:param name="p" select="/"/>${rule('/', value('$p/book'))}`,
    `<xsl:key name="k" match="book" use="@isbn"/>${rule('/', value("key('k', 1, doc('b.xml'))/title"))}`,
    `${TREE}${onOrder('f:f(.), for-each($tree, f:f#1)')}<xsl:function name="f:f"><xsl:param name="p"/>${value('$p/book')}</xsl:function>`,
    rule('/', `<xsl:source-document href="b.xml">${value('book')}</xsl:source-document>`),
    rule(
      '/',
      `<xsl:merge><xsl:merge-source for-each-source="'b.xml'" select="book"><xsl:merge-key select="@isbn"/></xsl:merge-source><xsl:merge-action/></xsl:merge>`,
    ),
    rule('order', `<xsl:iterate select="line"><xsl:param name="p" select="size"/>${value('@qty')}</xsl:iterate>`),
    rule('order', `<xsl:for-each select="line"><xsl:sort select="@qty" lang="{@status}"/></xsl:for-each>`),
    `<xsl:template name="Q{u}t"><xsl:context-item use="required"/>${value('line')}</xsl:template>`,
    rule(
      'order',
      `<xsl:if test="@status = 'OPEN'" default-collation="http://www.w3.org/2013/collation/UCA?strength=primary"/>`,
    ),
  ])('%#', (declarations) => {
    expect(advice(declarations)).toEqual([]);
  });
});

test('a wildcard makes unknown only what it allows', () => {
  const open = (wildcard) =>
    holding('r', `<xs:sequence><xs:any ${wildcard}/></xs:sequence><xs:anyAttribute ${wildcard}/>`) + holding('e', '');
  const style = rule('/r', value('a | @a | e/b | f:a/b/@c'));
  expect(codes(style, { schema: open('processContents="skip"') })).toEqual([]);
  expect(advice(style, { schema: open('processContents="lax"') })).toEqual([expect.stringMatching('b in <e>')]);
  expect(codes(style, { schema: open('namespace="urn:f"') })).toEqual([STEP, STEP, STEP]);
});

test('a library is checked as far as it is used', () => {
  const library = `<xsl:template match="book" mode="m"/><xsl:template name="t">${value('title')}</xsl:template>`;
  const files = { 'library.xsl': stylesheet(library) };
  const uses = rule('/', '<xsl:apply-templates mode="m"/><xsl:call-template name="t"/>');
  expect(codes('<xsl:import href="library.xsl"/>', { files })).toEqual([]);
  expect(codes(`<xsl:import href="library.xsl"/>${uses}`, { files })).toEqual([STEP, STEP]);
  expect(codes(library)).toEqual([STEP, STEP]);
});

test('no path that is warned of selects anything in a valid input', () => {
  const schema =
    ORDERS +
    holding(
      'r',
      '<xs:sequence><xs:element ref="orders"/><xs:any namespace="urn:f" processContents="lax"/></xs:sequence>',
    );
  const order = '<size>1</size><cash>1</cash><line qty="1" unit="m"/><line tags="a"/>';
  const input = `<r ${XSI}><orders><order status="open" xsi:type="rush" due="2026-01-01">${order}</order><order status="paid">${order}</order></orders>
    <f:a xmlns:f="urn:f" unit="x"><line><size/></line><f:a xsi:type="order" status="void">${order}</f:a></f:a></r>`;
  expect(problems(schema, input)).toEqual([]);
  const random = new Random(18);
  const axes = ['', '', 'descendant::', 'parent::', 'ancestor::', 'self::', 'following-sibling::', 'preceding::'];
  const step = () =>
    random.oneIn(6)
      ? random.pick(['@due', '@unit', '@*', 'text()', '..'])
      : random.pick(axes) + random.pick(['r', 'orders', 'order', 'size', 'cash', 'line', 'f:a', '*']);
  const paths = Array.from({ length: 600 }, () => `//${step()}/${step()}`);
  const style = stylesheet(rule('/', paths.map((path) => `\n${value(`concat(count(${path}), ' ')`)}`).join('')));
  const warned = new Set();
  const advise = ({ place }) => warned.add(place.line - 3);
  const counts = transform(style, input, { schemas: schemas(schema), advise }).match(/\d+(?= )/g);
  expect(counts).toHaveLength(paths.length);
  expect(warned.size).toBeGreaterThan(50);
  expect(paths.filter((_, i) => warned.has(i) && counts[i] !== '0')).toEqual([]);
});

test('a forgotten namespace is named', () => {
  expect(advice(rule('r'), { schema: schemaText(holding('r', ''), 'targetNamespace="urn:r"') })[0]).toMatch(
    'the schema has r in the namespace urn:r; this one is in no namespace',
  );
});

test('a schema that is imported for the results says nothing of the input', () => {
  expect(advice(`<xsl:import-schema/>${rule('book')}`)).toEqual([]);
  expect(codes(`<xsl:import-schema/>${rule('book')}`, { validatesInput: true })).toEqual([STEP]);
});

describe('a chain', () => {
  test.for([
    rule('order', choose(["@status = 'open'"], `<xsl:otherwise>${choose(["@status = 'paid'"])}</xsl:otherwise>`)),
    rule('order', choose(['size = 1'])),
    rule('order', `<xsl:if test="@status and size = 1">${TWO}</xsl:if>`),
    rule('order', TWO.replace('>x<', '><xsl:apply-templates/><')) +
      rule('orders', `${value("order[@status = 'void']")}<xsl:apply-templates/>`),
    rule('order', `<xsl:switch select="@status"><xsl:when test="'open', 'paid'"/></xsl:switch>`),
  ])('misses a value: %#', (declarations) => {
    expect(codes(declarations, { version: '4.0' })).toEqual([MISSED]);
  });

  test.for([
    rule('order', choose(["@status = 'open'", "@status = ('paid', 'void')"])),
    rule('order', choose(["@status = 'open'"], '<xsl:otherwise/>')),
    rule('order', choose(["@status = 'open'", 'size = 1'])),
    rule('order', `<xsl:if test="@status != 'void'">${TWO}</xsl:if>`),
    rule('order', `<xsl:variable name="on" select="@status != 'void'"/><xsl:if test="$on">${TWO}</xsl:if>`),
    rule('order', TWO) + rule("order[@status = 'void']"),
    rule('order', TWO) + rule('orders', `<xsl:apply-templates select="order[@status != 'void']"/>`),
    `${rule('order', `<xsl:if test="@status != 'void'"><xsl:call-template name="t"/></xsl:if>`)}<xsl:template name="t">${TWO}</xsl:template>`,
  ])('is not known to: %#', (declarations) => {
    expect(advice(declarations)).toEqual([]);
  });
});

describe('the dump', () => {
  const dump = (declarations, format) =>
    dumpDecisions(compile(stylesheet(declarations, '1.0'), { schemas: schemas() }).link, format, String, 'style.xsl');
  const complete = (...tests) => choose(tests, '<xsl:otherwise>y</xsl:otherwise>');
  const ALL = complete("@status = 'open'", "@status = 'paid' or @status = 'void'");

  test('has the warnings and the note as data', () => {
    const { decisions, warnings } = JSON.parse(
      dump(rule('order', `${TWO}${ALL}<xsl:if test="@status = 'x'">x</xsl:if>`) + rule('x'), 'json'),
    );
    expect(decisions[0].noBranch.warnings).toEqual([expect.stringMatching('is "void"')]);
    expect(decisions[1].branches[2].notes).toEqual([
      'the branches above take every value that @status has in a valid input',
    ]);
    expect(decisions[2].branches[0].warnings).toEqual([expect.stringMatching('never "x"')]);
    expect(warnings).toMatchObject([{ code: STEP, line: 2 }]);
  });

  test.for(['text', 'dot'])('has them as %s', (format) => {
    expect(dump(rule('order', TWO + ALL) + rule('x'), format)).toMatch(
      /warning: no branch.*note: the branches.*XRDW0005/s,
    );
  });

  test('has no note where the subject can be missing, or written in another way', () => {
    expect(dump(rule('line', complete("@unit = 'kg'", "@unit = 'm'")), 'text')).not.toMatch('note');
    expect(dump(rule('order', complete("size = '1'", "size = '2'")), 'text')).not.toMatch('note');
    expect(dump(rule('order', complete('size = 1', 'size = 2')), 'text')).toMatch('note');
    expect(advice(rule('order', ALL))).toEqual([]);
  });
});

test('a warning changes nothing that runs', () => {
  const style = stylesheet(rule('order', `<xsl:if test="@status = 'payed'">${value('lien')}</xsl:if>`), '1.0');
  expect(transform(style, '<order status="payed"><lien>1</lien></order>', { schemas: schemas(), advise() {} })).toMatch(
    /1\n$/,
  );
});
