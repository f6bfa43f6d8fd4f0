import { expect, test } from 'vitest';
import { errorCode, run, stylesheet } from '../support.ts';

// Every result expected under xsltproc's rules is what xsltproc 1.1.35 wrote, but for calls of functions that it lacks.

const EXTENSIONS = `xmlns:exsl="http://exslt.org/common" xmlns:dyn="http://exslt.org/dynamic"
  extension-element-prefixes="exsl dyn"`;

function results(body, rules, declarations = '') {
  const style = stylesheet(`${declarations}<xsl:template match="/">${body}</xsl:template>`, '1.0', EXTENSIONS);
  return run(style, '<r><b/><c xmlns=""><!----></c></r>', { rules });
}

function outcome(body, rules, declarations) {
  const output = () => results(body, rules, declarations).output.trim();
  return errorCode(output) ?? output();
}

const value = (select) => `<xsl:value-of select="${select}"/>`;
const instruction = (content) => `<xsl:processing-instruction name="p">${content}</xsl:processing-instruction>`;
const throughTree = (content) => `<xsl:variable name="v">${content}</xsl:variable><a><xsl:copy-of select="$v"/></a>`;

test.each([
  ['a comment with no content', '<a><xsl:comment/></a>', '<a></a>', '<a><!----></a>'],
  ['a comment that comes out empty', `<xsl:comment>${value('/x')}</xsl:comment>`, '<!---->', '<!---->'],
  ['an instruction with no content', instruction(''), '<?p?>', '<?p?>'],
  ['an instruction that comes out empty', instruction(value('/x')), '<?p ?>', '<?p?>'],
  [
    'both in a variable',
    throughTree(`<xsl:comment/>${instruction(value('/x'))}`),
    '<a><?p ?></a>',
    '<a><!----><?p?></a>',
  ],
  [
    'a literal xmlns=""',
    '<a xmlns="" xmlns:z="z:"><b xmlns=""/></a>',
    '<a xmlns="" xmlns:z="z:"><b/></a>',
    '<a xmlns:z="z:"><b/></a>',
  ],
  ['a copied xmlns=""', '<xsl:copy-of select="//c"/>', '<c xmlns=""><!----></c>', '<c><!----></c>'],
  ['a type error in dyn:evaluate', value("count(dyn:evaluate('1/a'))"), '0', 'XPTY0019'],
  ['an unknown function in dyn:evaluate', value("count(dyn:evaluate('nope()'))"), '0', '0'],
  ['an exact half', value('10000000000000.25'), '1.00000000000002e+13', '10000000000000.25'],
])('%s', (_, body, xsltproc, standard) => {
  expect([outcome(body, 'xsltproc'), outcome(body, '1.0')]).toEqual([xsltproc, standard]);
});

test.each([
  ['encoding="html"', '<a>&#233;&#x3b1;&#x4e00;</a>', '<a>&eacute;&alpha;&#19968;</a>'],
  ['encoding="unheard-of" method="text"', '&#233;', 'é'],
  ['encoding="unheard-of"', '<a/>', 'SESU0007'],
])('a result with %s', (attributes, body, xsltproc) => {
  const output = `<xsl:output ${attributes}/>`;
  expect([outcome(body, 'xsltproc', output), outcome(body, '1.0', output)]).toEqual([xsltproc, 'SESU0007']);
});

test('what is put inside an empty HTML element is dropped', () => {
  const body = '<html><link>a<br>b</br></link>c</html>';
  expect([outcome(body, 'xsltproc'), outcome(body, '1.0')]).toEqual([
    '<html>\n<link>c</html>',
    '<html>\n<link>a<br>b\nc</html>',
  ]);
});

test('a secondary result has its DOCTYPE after its first comments', () => {
  const body = '<exsl:document href="d" doctype-system="x"><xsl:comment>c</xsl:comment><a/></exsl:document>';
  expect(results(body, 'xsltproc').secondary.d).toBe(
    '<?xml version="1.0"?>\n<!--c-->\n<!DOCTYPE a SYSTEM "x">\n<a/>\n',
  );
});

test('a supplied parameter is a global variable, declared or not', () => {
  const declarations = `<xsl:variable name="g" select="concat($p, 2)"/><xsl:variable name="own" select="3"/>
    <xsl:template match="/">${value("concat($p, $g, dyn:evaluate('$p'), $own)")}</xsl:template>`;
  const style = stylesheet(declarations, '1.0', EXTENSIONS);
  const given = (parameters) => run(style, '<r/>', { rules: 'xsltproc', parameters }).output.trim();
  expect(given({ 'Q{}p': '1', 'Q{}own': 'x' })).toBe('11213');
  expect(errorCode(() => given({}))).toBe('XPST0008');
});

test('comparing two IDs uses up their numbers', () => {
  const body = value('generate-id(r/b) = generate-id(r/c)') + value('generate-id(r)') + value('generate-id(r/c)');
  expect(outcome(body, 'xsltproc')).toBe('falseid3id2');
});

test('a global that prints is evaluated first, although it is never read', () => {
  const message = (text) => `<xsl:message>${text}</xsl:message>`;
  const declarations = `<xsl:variable name="a"><xsl:call-template name="check"/></xsl:variable>
    <xsl:variable name="b">${message('b')}</xsl:variable>
    <xsl:template name="check">${message(value('count(//*)'))}</xsl:template>`;
  const printed = (rules) => results(message('start'), rules, declarations).messages;
  expect([printed('xsltproc'), printed('1.0')]).toEqual([['b', '3', 'start'], ['start']]);
});

test.each([
  ['http://saxon.sf.net/', 'evaluate', "evaluate('1')", '1'],
  ['urn:schemas-microsoft-com:xslt', 'node-set', 'node-set(2)', '2'],
])('a guard does not find %s %s, but a call does', (uri, name, call, result) => {
  const body = `<xsl:value-of xmlns:v="${uri}" select="concat(function-available('v:${name}'), v:${call})"/>`;
  expect([outcome(body, 'xsltproc'), outcome(body, '1.0')]).toEqual([`false${result}`, `true${result}`]);
});

test.each([
  ['an operator with no space after it', value('5 mod2 = 1 andtrue()'), '', 'true', 'XPST0003'],
  [
    'a declaration made as an instruction',
    '<xsl:processing-instruction name="xml">version="1.0"</xsl:processing-instruction><a/>',
    '',
    '<?xml version="1.0"?><a/>',
    '<a/>',
  ],
  ['the xhtml method', '<a/>', '<xsl:output method="xhtml"/>', '<a/>', '<a></a>'],
])('%s', (_, body, declarations, xsltproc, standard) => {
  expect([outcome(body, 'xsltproc', declarations), outcome(body, '1.0', declarations)]).toEqual([xsltproc, standard]);
});

test('a secondary result takes only the parameters of XSLT 1.0', () => {
  const body = '<exsl:document href="d" method="text" byte-order-mark="yes">a</exsl:document>';
  expect(results(body, 'xsltproc').secondary.d).toBe('a');
});
