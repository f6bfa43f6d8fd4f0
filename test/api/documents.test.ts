import { describe, expect, test } from 'vitest';
import { textStylesheet } from '../cli/folder.ts';
import { library, thrownBy } from './built.ts';

const { compile, parse, xpath } = library;

const RICH = `<!DOCTYPE r [<!ELEMENT r (i*)><!ATTLIST i id ID #IMPLIED k CDATA "default">]>
<?first data?><r xmlns:p="urn:p"> <i id="a" p:k="é">one<!--c--></i> <i id="b"><p:x xmlns="urn:d"><y/></p:x></i> </r>`;

describe('parse', () => {
  test.each(['1.0', '3.0'])('gives a stylesheet of version %s what the text would', async (version) => {
    const body =
      '<xsl:copy-of select="."/><xsl:value-of select="concat(count(r/node()), id(\'a\'), name((//*[not(*)])[last()]))"/>';
    const stylesheet = compile(textStylesheet(body, '', version).replace('"text"', '"xml"'));
    const [document, expected] = [parse(RICH), stylesheet.transform(RICH).text];
    expect(expected).toContain(version === '1.0' ? '5one' : '2one');
    const results = [
      stylesheet.transform(document),
      stylesheet.transform(document),
      await stylesheet.transformAsync(document),
    ];
    expect(results.map(({ text }) => text)).toEqual([expected, expected, expected]);
  });

  test('is one stripped tree as the input and as a parameter, and stays as it was', async () => {
    const declarations = '<xsl:strip-space elements="*"/><xsl:param name="p"/>';
    const stylesheet = compile(
      textStylesheet('<xsl:value-of select="$p?doc is /, count($p?doc/a/node())"/>', declarations, '3.0'),
    );
    const doc = parse('<a> <b/> </a>');
    const options = { parameters: { p: { doc } } };
    expect([stylesheet.transform(doc, options).text, (await stylesheet.transformAsync(doc, options)).text]).toEqual([
      'true 1',
      'true 1',
    ]);
    expect(xpath('count(a/node())').evaluate(doc)).toBe(3);
  });

  test('reads other formats, and says where a document is faulty', () => {
    expect(xpath('string(//p)').evaluate(parse('<p>text', { from: 'html' }))).toBe('text');
    expect(thrownBy(() => parse('<a>\n</b>'))).toMatchObject({ code: 'XRXM0001', place: { line: 2 } });
  });
});

describe('xpath', () => {
  test.each([
    ['1 + 1', undefined, 2],
    ['//b', '<a><b>x</b><b>y</b></a>', ['x', 'y']],
    ['//c', '<a/>', null],
    ["map { 'n': xs:integer(a), 'list': [true()] }", '<a>7</a>', { n: 7, list: [true] }],
    ['name(/p:a)', '<p:a xmlns:p="urn:p"/>', 'p:a'],
  ])('%s', (expression, input, expected) => {
    expect(xpath(expression).evaluate(input)).toEqual(expected);
  });

  test('takes variables and prefixes, and serves many inputs', () => {
    const expression = xpath('count(//n:i) * $by', { namespaces: { n: 'urn:n' }, parameters: { by: 2 } });
    expect(expression.evaluate('<i xmlns="urn:n"/>')).toBe(2);
    expect(
      expression.evaluate('<n:r xmlns:n="urn:other" xmlns="urn:n"><i/><i/></n:r>', { parameters: { by: 10 } }),
    ).toBe(20);
  });

  test('reports syntax at once, and names when they are known', () => {
    expect(thrownBy(() => xpath('1 +'))).toMatchObject({ code: 'XPST0003', place: { column: 4 } });
    expect(thrownBy(() => xpath('$missing').evaluate())).toMatchObject({ code: 'XPST0008' });
  });
});

test('a stylesheet gives the same results after it has forgotten the names of earlier inputs', () => {
  const body =
    '<xsl:value-of select="count(//known), name(*/*[last()])"/><xsl:evaluate xpath="\'count(//known)\'" context-item="."/>';
  const stylesheet = compile(textStylesheet(body, '', '3.0'));
  for (let round = 0; round < 5; round++) {
    const names = Array.from({ length: 9000 }, (_, i) => `<n${round}-${i}/>`);
    expect(stylesheet.transform(`<r><known/>${names.join('')}</r>`).text).toBe(`1 n${round}-89991`);
  }
});
