import { describe, expect, test } from 'vitest';
import { resourceOf } from '../environment.ts';
import { errorCode, stylesheet, transform } from '../support.ts';
import { FILES, IMPORT, SHOP, withOrders } from './shop.ts';

/** Asks a question of `$v`, which holds what some instructions make. */
const ask = (instructions, question) =>
  `<xsl:variable name="v" as="node()*">${instructions}</xsl:variable>{${question}}`;
const order = (id) => `<order id="${id}"><total>1</total></order>`;
const IS_ORDER = '$v/descendant-or-self::order instance of element(*, order)+';

describe('validation of new nodes', () => {
  test.for([
    [
      'adds defaults',
      `<orders xsl:validation="strict">${order('a')}</orders>`,
      /<order id="a" status="open" count="1">/,
    ],
    ['annotates', ask(`<orders xsl:validation="strict">${order('a')}</orders>`, IS_ORDER), 'true'],
    ['by type', ask('<xsl:element name="n" type="percent">07</xsl:element>', 'data($v)'), '7'],
    ['an attribute', ask('<xsl:attribute name="rate" validation="strict">07</xsl:attribute>', 'data($v)'), '7'],
    ['laxly', ask('<other xsl:validation="lax" rate="07"/>', 'data($v/@rate)'), '7'],
    ['not valid', '<orders xsl:validation="strict"><order/></orders>', 'XTTE1510'],
    ['not declared', '<other xsl:validation="strict"/>', 'XTTE1512'],
    ['not valid, laxly', '<other xsl:validation="lax" rate="200"/>', 'XTTE1515'],
    ['not of its type', '<n xsl:type="percent">200</n>', 'XTTE1540'],
    ['no such type', '<n xsl:type="none"/>', 'XTSE1520'],
    ['no such prefix', '<n xsl:type="p:percent"/>', 'XTSE1520'],
    ['both ways', '<n xsl:type="percent" xsl:validation="lax"/>', 'XTSE1505'],
    ['a complex attribute', '<xsl:attribute name="a" type="order"/>', 'XTSE1530'],
    [
      'an element may repeat IDs',
      ask(`<orders xsl:validation="strict">${order('a').repeat(2)}</orders>`, IS_ORDER),
      'true',
    ],
    [
      'a document may not',
      `<xsl:document validation="strict"><orders>${order('a').repeat(2)}</orders></xsl:document>`,
      'XTTE1555',
    ],
    ['a document has one element', '<xsl:document validation="strict"><orders/><orders/></xsl:document>', 'XTTE1550'],
    ['a result', '<xsl:result-document validation="strict"><orders><x/></orders></xsl:result-document>', 'XTTE1510'],
    [
      'a result with its separators',
      '<xsl:result-document validation="strict" item-separator="+"><xsl:comment/><orders/></xsl:result-document>',
      'XTTE1550',
    ],
    ['an error can be caught', '<xsl:try><n xsl:type="percent">x</n><xsl:catch>no</xsl:catch></xsl:try>', 'no'],
  ])('%s', ([, body, expected]) => {
    const result = expect(withOrders(body));
    return typeof expected === 'string' ? result.toBe(expected) : result.toMatch(expected);
  });
});

describe('copies', () => {
  test.for([
    ['are stripped by default', '<xsl:copy-of select="*"/>', 'false'],
    ['can be preserved', '<xsl:copy-of select="*" validation="preserve"/>', 'true'],
    ['lose their types in an untyped element', '<e><xsl:sequence select="*"/></e>', 'false'],
    ['keep them in a preserving one', '<e xsl:validation="preserve"><xsl:sequence select="*"/></e>', 'true'],
    ['can be validated', `<xsl:copy-of select="doc('orders.xml')" validation="strict"/>`, 'true'],
  ])('%s', ([, instructions, expected]) => expect(withOrders(ask(instructions, IS_ORDER))).toBe(expected));

  test('default-validation reaches every instruction', () => {
    const body = ask('<e><xsl:copy-of select="*"/></e>', IS_ORDER);
    expect(withOrders(body, '', { attributes: 'default-validation="preserve"' })).toBe('true');
    expect(withOrders(body, '', { attributes: 'default-validation="strict"' })).toBe('XTSE0020');
  });

  test('keep their accumulators, though validation adds and drops nodes', () => {
    const counter = `<xsl:accumulator name="n" initial-value="0"><xsl:accumulator-rule match="*" select="$value + 1"/></xsl:accumulator>`;
    const copy = `<xsl:copy-of select="doc('orders.xml')/*" validation="strict" copy-accumulators="yes"/>`;
    expect(withOrders(ask(copy, "$v//total ! accumulator-before('n')"), counter)).toBe('3 6');
  });
});

describe('declarations', () => {
  const rule = (pattern, text) => `<xsl:template match="${pattern}">${text}</xsl:template>`;

  test('a pattern with a type goes before one with only a name', () => {
    const rules = rule('element(order, order)', 'typed') + rule('order', 'named');
    expect(withOrders('<xsl:apply-templates select="//order[1]"/>', rules)).toBe('typed');
  });

  test('in a strict mode a name stands for its substitution group, and must be declared', () => {
    const mode = '<xsl:mode typed="strict"/>';
    const apply = '<xsl:apply-templates select="//warning"/>';
    expect(withOrders(apply, mode + rule('remark', '[{.}]'))).toBe('[wet]');
    expect(withOrders(apply, mode + rule('total', ''))).toBe('XTSE3105');
  });

  test('a mode can demand types, or their absence', () => {
    expect(withOrders(`<xsl:apply-templates select="doc('orders.xml')/*"/>`, '<xsl:mode typed="yes"/>')).toBe(
      'XTTE3100',
    );
    expect(withOrders('<xsl:apply-templates select="*"/>', '<xsl:mode typed="no"/>')).toBe('XTTE3110');
  });

  test('a key compares typed values', () => {
    const key = '<xsl:key name="k" match="order" use="@count, @sizes"/>';
    expect(withOrders("{key('k', 10)/@id} {key('k', 3)/@id} {count(key('k', '010'))}", key)).toBe('a a 0');
  });

  test('a function cannot have the name of a constructor', () => {
    const inline = `<xsl:import-schema><xs:schema targetNamespace="urn:f">
      <xs:simpleType name="t"><xs:restriction base="xs:int"/></xs:simpleType>
    </xs:schema></xsl:import-schema>`;
    expect(withOrders('{f:t(1)}', inline)).toBe('1');
    expect(withOrders('', `${inline}<xsl:function name="f:t"><xsl:param name="p"/></xsl:function>`)).toBe('XTSE0770');
  });
});

describe('where the schema comes from', () => {
  const outcome = (declarations, body, options = {}) => {
    const style = stylesheet(
      `<xsl:template name="xsl:initial-template" expand-text="yes">${body}</xsl:template>${declarations}`,
    );
    const results = [];
    return errorCode(() => results.push(transform(style, undefined, { files: FILES, ...options }))) ?? results[0];
  };
  const given = () => ({ schemas: [resourceOf(SHOP, 'file:///work/given.xsd')] });
  const TYPED = '<n xsl:type="percent">5</n>';

  test('with none, the processor is not schema-aware', () => {
    expect(outcome('', "{system-property('xsl:is-schema-aware')}")).toBe('no');
    expect(outcome('', '<n xsl:type="xs:int">5</n>')).toBe('XTSE1660');
    expect(outcome('', '<n xsl:type="xs:int">5</n>', { schemas: [] })).toBe('<n>5</n>');
  });

  test('an import may come after its use', () => expect(outcome(IMPORT, TYPED)).toBe('<n>5</n>'));

  test("the user's schema needs no import, and serves in place of a missing or different copy", () => {
    for (const imported of ['', '<xsl:import-schema schema-location="none.xsd"/>', IMPORT]) {
      expect(outcome(imported, TYPED, given())).toBe('<n>5</n>');
    }
  });

  test.for([
    ['another namespace', '<xsl:import-schema namespace="urn:x" schema-location="shop.xsd"/>', 'XTSE0220'],
    ['no schema', '<xsl:import-schema schema-location="orders.xml"/>', 'XTSE0220'],
    ['two schemas', '<xsl:import-schema schema-location="shop.xsd"><xs:schema/></xsl:import-schema>', 'XTSE0215'],
  ])('an import of %s is refused', ([, imported, code]) => expect(outcome(imported, '')).toBe(code));

  test('fn:transform gives typed results, and the kind of processor that is requested', () => {
    const files = {
      ...FILES,
      'typed.xsl': stylesheet(`${IMPORT}<xsl:template name="xsl:initial-template">${TYPED}</xsl:template>`),
      'plain.xsl': stylesheet(
        `<xsl:template name="xsl:initial-template"><xsl:value-of select="system-property('xsl:is-schema-aware')"/></xsl:template>`,
      ),
    };
    const call = (file, isAware) => `transform(map{'stylesheet-location': '${file}',
      'requested-properties': map{xs:QName('xsl:is-schema-aware'): ${isAware}()}})?output`;
    expect(outcome(IMPORT, `{data(${call('typed.xsl', true)}/n) instance of percent}`, { files })).toBe('true');
    expect(outcome('', `{${call('plain.xsl', true)}}`, { files })).toBe('yes');
    expect(outcome('', `{${call('typed.xsl', false)}}`, { files })).toBe('XTSE1650');
  });
});
