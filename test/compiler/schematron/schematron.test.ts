import { describe, expect, test } from 'vitest';
import { xpath } from '../../support.ts';
import { load, messages, SCH, schema } from './support.ts';

const rule = (context, content) => `<rule context="${context}">${content}</rule>`;
const pattern = (...rules) => `<pattern>${rules.join('')}</pattern>`;
const says = (text) => `<report test="true()">${text}</report>`;
const shows = (select) => says(`<value-of select="${select}"/>`);

describe.for(['queryBinding="xslt"', 'queryBinding="xslt2"', 'queryBinding="xpath31"'])('under %s', (binding) => {
  const found = (content, document, options) => messages(schema(content, binding), document, options);

  test('only the first rule of a pattern fires for a node, and every rule of a group', () => {
    const rules = rule('b[@n]', says('first')) + rule('a|b', says('second <name/>'));
    expect(found(pattern(rules), '<a><b n="1"/></a>')).toEqual(['second a', 'first']);
    expect(found(`<group>${rules}</group>`, '<b n="1"/>')).toEqual(['first', 'second b']);
  });

  test.for([
    ['/', 'tx'],
    ['@n', '1'],
    ['a[. != "]"]/attribute::n', '1'],
    ['a/text()', 't'],
    ['comment()', 'c'],
    ['processing-instruction()', 'd'],
    ['b[@m or text()]', 'x'],
  ])('the context can be %s', ([context, value]) => {
    const rules = pattern(rule(context.replaceAll('"', "'"), shows('.')));
    expect(found(rules, '<a n="1">t<!--c--><?p d?><b>x</b></a>')).toEqual([value]);
  });

  test('variables have the scope of their schema, phase, pattern or rule', () => {
    const rules = `<let name="x" value="1"/><let name="y" value="$x + 1"/><let name="tree"><t xmlns="">text</t></let>
      <phase id="other"><let name="x" value="10"/><active pattern="q"/></phase>
      <pattern><let name="x" value="$y + 1"/>${rule('*[$x = 3]', shows("concat('$x=', $x)"))}</pattern>
      <pattern id="q">${rule('*', `<let name="y" value="$y * 2"/>${shows('concat($x, $tree, $y)')}`)}</pattern>`;
    expect(found(rules, '<a/>')).toEqual(['$x=3', '1text4']);
    expect(found(rules, '<a/>', { phase: 'other' })).toEqual(['10text22']);
  });

  test('an abstract pattern serves several times, with its rules, variables and diagnostics', () => {
    const rules = `<pattern abstract="true" id="holds"><let name="all" value="count(//$part)"/>
        <rule abstract="true" id="base"><assert test="$part-2" diagnostics="d">of <value-of select="$all"/></assert></rule>
        ${rule('$whole ', '<extends rule="base"/>')}</pattern>
      <pattern is-a="holds"><param name="whole " value="a"/><param name="part" value="b"/><param name="part-2" value="d"/></pattern>
      <pattern is-a="holds"><param name="whole" value="b"/><param name="part" value="a"/><param name="part-2" value="c"/></pattern>
      <diagnostics><diagnostic id="d">add <value-of select="'$part-2'"/></diagnostic></diagnostics>`;
    expect(load(schema(rules, binding))('<a><b><c/></b><b/></a>').problems).toMatchObject([
      { message: 'of 2', notes: ['add d', 'expected: d'] },
      { message: 'of 1', notes: ['add c', 'expected: c'] },
    ]);
  });

  test('inclusions and their documents are found from the file that names them', () => {
    const files = {
      'lib/pattern.sch': `<pattern ${SCH}><include href="rules.sch#second"/></pattern>`,
      'lib/rules.sch': `<pattern ${SCH}><rule id="first" context="*"/><rule id="second" context="a"><extends href="more.sch"/></rule></pattern>`,
      'lib/more.sch': `<rule ${SCH}>${shows("document('data.xml')")}</rule>`,
      'lib/data.xml': '<d>data</d>',
    };
    expect(found('<include href="lib/pattern.sch"/>', '<a/>', { files })).toEqual(['data']);
  });

  test('a pattern can check the documents that the input names', () => {
    const files = { 'one.xml': '<p>\n<q/></p>', 'two.xml': '<q/>' };
    const rules = schema(`<pattern documents="//@href">${rule('q', says('q'))}</pattern>`, binding);
    const { problems, svrl } = load(rules, { files })('<a><q href="one.xml"/><q href="two.xml"/></a>');
    expect(problems.map(({ place }) => `${place.uri}:${place.line}`)).toEqual([
      'file:///rules/one.xml:2',
      'file:///rules/two.xml:1',
    ]);
    expect(xpath('//@documents', svrl)).toBe('file:///rules/one.xml file:///rules/two.xml');
  });

  test('keys and namespaces are declared for all expressions', () => {
    const rules = `<ns prefix="p" uri="urn:p"/><xsl:key name="k" match="p:b" use="@id"/>
      ${pattern(rule('@to', `<assert test="key('k', .)">no <value-of select="."/></assert>`))}`;
    expect(found(rules, '<a xmlns="urn:p"><b id="1" to="2"/><b to="1"/></a>')).toEqual(['no 2']);
  });
});

test('the default binding is XPath 1.0, and says so', () => {
  expect(messages(schema(pattern(rule('/', shows('1 div 0'))), ''), '<a/>')).toEqual(['Infinity']);
  expect(() => load(schema(pattern(rule('/', shows('if (a) then 1 else 2'))), ''))).toThrow(
    expect.objectContaining({ notes: [expect.stringContaining('queryBinding="xslt3"')] }),
  );
});

test('embedded functions and instructions run', () => {
  const rules = `<ns prefix="f" uri="urn:f"/>
    <xsl:function name="f:twice" as="xs:integer"><xsl:param name="n" as="xs:integer"/><xsl:sequence select="2 * $n"/></xsl:function>
    ${pattern(rule('a', `<xsl:for-each select="@*">${says('<xsl:value-of select="f:twice(.)"/>')}</xsl:for-each>`))}`;
  expect(messages(schema(rules), '<a m="1" n="2"/>')).toEqual(['2', '4']);
});

test('version 1.5 is read too', () => {
  const rules = `<schema xmlns="http://www.ascc.net/xml/schematron"><pattern name="Old">
    ${rule('b', `<key name="k" path="@id"/>${shows("count(key('k', @id))")}`)}</pattern></schema>`;
  expect(messages(rules, '<a><b id="1"/><b id="1"/></a>')).toEqual(['2', '2']);
});

test("a phase picks patterns, and a parameter replaces the schema's variable", () => {
  const rules = schema(
    `<let name="x" value="'own'"/><phase id="one"><active pattern="p"/></phase><phase id="two"><active pattern="q"/></phase>
    <pattern id="p">${rule('/', shows('$x'))}</pattern><pattern id="q">${rule('/', says('q'))}</pattern>`,
    'defaultPhase="one"',
  );
  const inPhase = (phase) => messages(rules, '<a/>', { phase }).join();
  expect([undefined, '#DEFAULT', 'two', '#ALL'].map(inPhase)).toEqual(['own', 'own', 'q', 'own,q']);
  expect(load(rules)('<a/>', [['x', { text: 'given' }]]).problems[0].message).toBe('given');
  expect(() => inPhase('tow')).toThrow(expect.objectContaining({ notes: ['did you mean two?'] }));
  expect(() => load(rules.replace(says('q'), shows('1 +')))).not.toThrow();
  expect(() => load(rules.replace(says('q'), shows('1 +')), { checksAll: true })).toThrow();
});

test.for([
  ['role="warning"', '', 'warning'],
  ['flag="INFO"', '', 'warning'],
  ['flag="fatal"', '', 'error'],
  ['severity="error" role="info"', '', 'error'],
  ['', 'role="warn"', 'warning'],
  ['role="error"', 'role="warn"', 'error'],
])('an assertion with %s in a rule with %s is a %s', ([own, outer, severity]) => {
  const rules = schema(pattern(`<rule context="a" ${outer}><assert test="b" ${own}/></rule>`));
  expect(load(rules)('<a/>')).toMatchObject({
    valid: severity === 'warning',
    problems: [{ severity, message: 'expected: b' }],
  });
  expect(load(rules, { strict: true })('<a/>').valid).toBe(false);
});

test('a problem has the id as its code and the place of its subject, and warnings hide no error', () => {
  const rules = schema(
    pattern(rule('b', '<report role="info" test="1"/><assert id="B-1" test="@n = 1" subject="@n"/>')),
  );
  const { problems } = load(rules, { mostProblems: 1 })('<a><b n="1"/><b n="1"/><b n="1"/>\n  <b n="22"/></a>');
  expect(problems.map(({ code }) => code)).toEqual(['successful-report', 'XRVA0001', 'B-1']);
  expect(problems[2].place).toMatchObject({ line: 2, column: 9, length: 2, excerpt: '  <b n="22"/></a>' });
});

test('the report is SVRL, and the words of the schema stay text in it', () => {
  const content = `<title>{T}</title><ns prefix="p" uri="urn:p"/>
    <pattern id="P"><title>Name</title><rule id="R" context="p:b">
      <assert id="A" flag="fatal" test="matches(., '^a{2}&lt;')" diagnostics="d" properties="v">{<emph>x</emph>} <i xmlns="urn:i" a="{"/></assert>
    </rule></pattern>
    <diagnostics><diagnostic id="d" xml:lang="de">nein</diagnostic></diagnostics>
    <properties><property id="v" role="copy"><xsl:copy-of select="."/></property></properties>`;
  const document = '<a><b xmlns="urn:p">aa&lt;</b><b xmlns="urn:p">b</b></a>';
  const { svrl } = load(schema(content))(document);
  expect(xpath('/* ! (namespace-uri(), @title, */local-name())', svrl)).toBe(
    'http://purl.oclc.org/dsdl/svrl {T} ns-prefix-in-attribute-values active-pattern fired-rule fired-rule failed-assert',
  );
  expect(xpath('/*/*:failed-assert ! (@id, @flag, @location, @test, *:text, .//@a)', svrl)).toBe(
    "A fatal /a[1]/Q{urn:p}b[2] matches(., '^a{2}<') {x}  {",
  );
  expect(xpath('//*:diagnostic-reference ! (@diagnostic, .//@xml:lang, .), //*[@property = "v"]//*:b', svrl)).toBe(
    'd de nein b',
  );
  const location = xpath('//@location', load(schema(content.replace(/matches[^"]*/, ". != 'b'"), ''))(document).svrl);
  expect(xpath(location, document, { rules: '1.0' })).toBe('b');
});

describe('a fault is shown where it is written', () => {
  const caught = (action) => {
    try {
      action();
    } catch (error) {
      const { uri, line, column, length, excerpt } = error.place;
      return `${error.code} ${uri.split('/').at(-1)}:${line} ${excerpt.slice(column - 1, column - 1 + length)}`;
    }
  };
  const abstract = (test) => `\n<pattern abstract="true" id="m">\n${rule('a', `<assert test="${test}"/>`)}</pattern>`;
  const instance = (value) => `\n<pattern is-a="m"><param name="t" value="${value}"/></pattern>`;

  test.for([
    [`\n${pattern(rule('a', '<assert test="1 &lt; cuont(b)"/>'))}`, 'XPST0017 rules.sch:2 cuont'],
    [pattern(rule('a[$v]', '')), 'XPST0008 rules.sch:1 $v'],
    [abstract('$t') + instance('1 + f()'), 'XPST0017 rules.sch:4 f'],
    [abstract('$t and f()') + instance('a/long/path'), 'XPST0017 rules.sch:3 f'],
    ['<include href="part.sch"/>', 'XPST0081 part.sch:2 p:a'],
    ['<include href="absent.sch"/>', 'FODC0002 rules.sch:1 absent.sch'],
    ['<include href="rules.sch"/>', 'XRSC0002 rules.sch:1 rules.sch'],
    [pattern(rule('a', '<asert test="b"/>')), 'XRSC0001 rules.sch:1 <asert'],
    [pattern(rule('a', '<assert/>')), 'XRSC0001 rules.sch:1 <assert'],
    [pattern('<assert test="b"/>'), 'XRSC0001 rules.sch:1 <assert'],
    [pattern('<rule/>'), 'XRSC0001 rules.sch:1 <rule'],
    [pattern(rule('a', '<assert test="b" diagnostics="d"/>')), 'XRSC0002 rules.sch:1 d'],
    [
      pattern('<rule abstract="true" id="r"><extends rule="r"/></rule>', rule('a', '<extends rule="r"/>')),
      'XRSC0002 rules.sch:1 r',
    ],
    ['<pattern is-a="m"/>', 'XRSC0002 rules.sch:1 m'],
    ['<let name="v" value="1"/>\n<let name="v" value="2"/><pattern/>', 'XRSC0003 rules.sch:2 v'],
  ])('%s', ([content, expected]) => {
    const files = { 'part.sch': `<pattern ${SCH}>\n${rule('p:a', '')}</pattern>` };
    expect(caught(() => load(schema(content), { files }))).toBe(expected);
  });

  test('also at run time', () => {
    const validate = load(schema(`\n${pattern(rule('a', '\n<assert test="xs:integer(.)"/>'))}`));
    expect(caught(() => validate('<a>x</a>'))).toMatch(/^FORG0001 rules.sch:3 /);
  });
});

test('an unknown binding is refused, and an unknown attribute is warned of', () => {
  expect(() => load(schema('<pattern/>', 'queryBinding="stx"'))).toThrow('not supported');
  expect(load(schema('<pattern/>', 'querybinding="xslt2"')).warnings).toMatchObject([
    { notes: ['did you mean queryBinding?'] },
  ]);
});

describe('rules that are too deep or too large are refused at a limit', () => {
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const doubling = times(
    40,
    (i) => `<rule abstract="true" id="r${i + 1}">${`<extends rule="r${i}"/>`.repeat(2)}</rule>`,
  );
  const files = Object.fromEntries(
    times(40, (i) => [`${i}.sch`, `<rule ${SCH}>${`<extends href="${i + 1}.sch"/>`.repeat(2)}</rule>`]),
  );
  const long = `<pattern abstract="true" id="m">${rule('a', `<assert test="${'$t,'.repeat(9000)}1"/>`)}</pattern>`;

  test.for([
    ['elements', pattern(rule('a', says(`${'<emph>'.repeat(300)}${'</emph>'.repeat(300)}`)))],
    ['abstract rules', pattern('<rule abstract="true" id="r0"/>', ...doubling, rule('a', '<extends rule="r40"/>'))],
    ['inclusions', pattern(rule('a', '<extends href="0.sch"/>'))],
    ['parameters', `${long}<pattern is-a="m"><param name="t" value="${'a'.repeat(90_000)}"/></pattern>`],
  ])('%s', ([, content]) => {
    expect(() => load(schema(content), { files: { ...files, '40.sch': `<rule ${SCH}/>` } })).toThrow(
      expect.objectContaining({ code: 'XRLM0001' }),
    );
  });
});
