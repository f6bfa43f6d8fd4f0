import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coverageAsLcov, decisionsOf, formatDecisions } from '../../../src/compiler/report/index.ts';
import { compile, errorCode, run, stylesheet, transform } from '../../support.ts';

const INPUT = '<r><i k="a" n="1"/><i k="B" n="02"/><i k="" n="7" j="j"/></r>';
const forItems = (body, { version = '4.0', more = '' } = {}) =>
  stylesheet(
    `<xsl:output method="text"/>${more}<xsl:template match="/"><xsl:for-each select="r/*">${body};</xsl:for-each></xsl:template>`,
    version,
    'expand-text="yes"'.repeat(version !== '1.0'),
  );
const whens = (tests) => tests.map((each, i) => `<xsl:when test="${each}" select="${i}"/>`).join('\n');
const switchOn = (select, tests, attributes = '') =>
  `<xsl:switch select="${select}" ${attributes}>${whens(tests)}<xsl:otherwise select="'-'"/></xsl:switch>`;
const decisions = (style) => decisionsOf(compile(style).link, String);

function failure(style) {
  try {
    compile(style);
  } catch (error) {
    return error;
  }
}

describe('results', () => {
  const caseBlind = 'default-collation="http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive"';
  test.each([
    [switchOn('@k', ["'a'", "'b', 'B'"]), '0;1;-;'],
    [switchOn('@k', ["''", '()']), '-;-;0;'],
    [switchOn('@n', ['2', '1 to 2', '3 to 1000']), '1;0;2;'],
    [switchOn('@n', ["'2'", "'02'"]), '-;1;-;'],
    [switchOn('@k', ['../i[2]/@k', '[&quot;a&quot;]']), '1;0;-;'],
    [switchOn('true()', ['exists(@j)', '@n = 1']), '1;-;0;'],
    [switchOn('@k', ["'A'", "'b'"], caseBlind), '0;1;-;'],
    [`<xsl:switch select="@k"><xsl:when test="'A'" ${caseBlind}>A</xsl:when></xsl:switch>`, ';;;'],
    [`<xsl:switch select="@k"><xsl:when test="'a'">A</xsl:when><xsl:fallback>F</xsl:fallback></xsl:switch>`, 'A;;;'],
    [switchOn('1', ['1', 'error()']), '0;0;0;'],
    [`<xsl:choose>${whens(['@j', '@n = 1'])}<xsl:otherwise select="string(@k)"/></xsl:choose>`, '1;B;0;'],
    ['<xsl:if test="@j" then="1, 2" else="0"/>', '0;0;1 2;'],
    ['<xsl:if test="@j" then="1"/>', ';;1;'],
    ['<xsl:if test="@j" else="0">J</xsl:if>', '0;0;J;'],
    ["{@j otherwise @x otherwise 'none'}", 'none;none;j;'],
    ['{@k otherwise error()}', 'a;B;;'],
    ['{(0, 1) otherwise 2}', '0 1;0 1;0 1;'],
    ["{@j otherwise 'x' || 'y'}", 'xy;xy;j;'],
    ["{@j otherwise @k = 'a'}", 'true;false;false;'],
    ['{2 * @x otherwise 3}', '3;3;3;'],
    ['{count(otherwise otherwise otherwise)}', '0;0;0;'],
    ['{if (@j) {1, 2}}', ';;1 2;'],
    ['{if (@j) {}}', ';;;'],
    ['{if (@j) then 1 else if (@n = 1) {2}}', '2;;1;'],
    ['{if (@n != 1) then if (@j) {1} else 2}', '2;;1;'],
    [`<xsl:evaluate xpath="'data(@j) otherwise 0'" context-item="."/>`, '0;0;j;'],
  ])('%s', (body, expected) => {
    for (const optimize of [true, false]) expect(transform(forItems(body), INPUT, { optimize })).toBe(expected);
  });

  test('the selector, and the left side of otherwise, are evaluated once', () => {
    const more = '<xsl:function name="f:k"><xsl:message>k</xsl:message><xsl:sequence select="3"/></xsl:function>';
    const style = forItems(`${switchOn('f:k()', ['1', '@n', '3'])}{f:k() otherwise 0}`, { more });
    expect(run(style, '<r><i/></r>')).toMatchObject({ output: '23;', messages: ['k', 'k'] });
  });

  test('a branch of a switch is a tail position of xsl:iterate', () => {
    const body = `<xsl:iterate select="1 to 5"><xsl:switch select=".">
      <xsl:when test="3"><xsl:break/></xsl:when><xsl:otherwise>{.}<xsl:next-iteration/></xsl:otherwise>
    </xsl:switch></xsl:iterate>`;
    expect(transform(forItems(body), '<r><i/></r>')).toBe('12;');
  });

  test('a function can call itself from then or else without using the stack', () => {
    const more = `<xsl:function name="f:down"><xsl:param name="n"/><xsl:if test="$n = 0" then="'done'" else="f:down($n - 1)"/></xsl:function>`;
    expect(transform(forItems('{f:down(100000)}', { more }), '<r><i/></r>')).toBe('done;');
  });

  test.each([
    [switchOn('@missing', ['1']), 'XPTY0004'],
    [switchOn('@k, @n', ['1']), 'XPTY0004'],
    [switchOn('string(@k)', ['1']), 'XPTY0004'],
    [switchOn('@k', ['1', '2']), 'FORG0001'],
    ['<xsl:switch select="1"/>', 'XTSE0010'],
    [`<xsl:switch>${whens([1])}</xsl:switch>`, 'XTSE0010'],
    [`<xsl:switch select="1"><xsl:fallback/>${whens([1])}</xsl:switch>`, 'XTSE0010'],
    ['<xsl:if test="1" then="1">x</xsl:if>', 'XTSE0010'],
    ['<xsl:choose><xsl:when test="1" select="1">x</xsl:when></xsl:choose>', 'XTSE0010'],
    [
      `<xsl:choose>${whens([1])}<xsl:otherwise select="1"><xsl:choose>${whens([1])}</xsl:choose></xsl:otherwise></xsl:choose>`,
      'XTSE0010',
    ],
    ['{if (1) {2} else {3}}', 'XPST0003'],
  ])('%s is an error', (body, code) => {
    expect(errorCode(() => transform(forItems(body), INPUT))).toBe(code);
  });
});

describe('versions', () => {
  const forms = [
    [switchOn('1', ['1']).replace(/ select="(0|'-')"/g, ''), 'XTSE0010'],
    [`<xsl:choose>${whens([1])}</xsl:choose>`, 'XTSE0090'],
    ['<xsl:choose><xsl:when test="1"/><xsl:otherwise select="1"/></xsl:choose>', 'XTSE0090'],
    ['<xsl:if test="1" then="1"/>', 'XTSE0090'],
    ['<xsl:if test="1" else="1"/>', 'XTSE0090'],
    ['<xsl:value-of select="a otherwise b"/>', 'XPST0003'],
  ];
  test.each(['1.0', '2.0', '3.0'].flatMap((version) => forms.map((form) => [version, ...form])))(
    'in %s, %s names the version to write',
    (version, body, code) => {
      expect(failure(forItems(body, { version }))).toMatchObject({
        code,
        notes: [expect.stringContaining('version="4.0"')],
      });
    },
  );

  test('braces name it too', () => {
    expect(failure(forItems('{if (1) {2}}', { version: '3.0' })).notes[0]).toContain('version="4.0"');
  });

  test('the version of a module, or of an element, decides', () => {
    const files = {
      'new.xsl': stylesheet('<xsl:template name="t"><xsl:if test="@j" then="1" else="0"/></xsl:template>', '4.0'),
    };
    const body = '<xsl:call-template name="t"/><xsl:if version="4.0" test="@j" then="\'!\'"/>';
    const style = forItems(body, { version: '3.0', more: '<xsl:include href="new.xsl"/>' });
    expect(transform(style, INPUT, { files })).toBe('0;0;1 !;');
  });

  test.each([
    ['3.0', 'false false 3.0;'],
    ['4.0', 'true true 3.0;'],
  ])('what the processor says of itself in %s', (version, expected) => {
    const body = `{element-available('xsl:switch'), element-available('xsl:' || @k), system-property('xsl:version')}`;
    expect(transform(forItems(body, { version }), '<r><i k="switch"/></r>')).toBe(expected);
  });

  test('the rest of 4.0 is not ignored in silence', () => {
    const more = '<xsl:record-type name="f:t"/><xsl:note>A note changes nothing.</xsl:note>';
    const { warnings } = run(
      forItems('<xsl:for-each select="1" separator="," f:own=""/><xsl:if test="1" els="2"/>', { more }),
      INPUT,
    );
    expect(warnings.map(({ message, notes }) => [message, ...notes])).toEqual([
      ['xsl:record-type is ignored', expect.stringContaining('only the conditionals')],
      ['the attribute separator of xsl:for-each is ignored', expect.stringContaining('only the conditionals')],
      ['the attribute els of xsl:if is ignored', expect.stringContaining('else')],
    ]);
  });
});

describe('they are decisions like any other', () => {
  test.each([
    ['@k', ["'a'", "'b', 'c'"], [['a'], ['b', 'c']]],
    ['@n', ['1', '-2, (3 to 5)'], [[1], [-2, 3, 4, 5]]],
    ['count(*)', ['0', '1 to 2'], [[0], [1, 2]]],
    ['$p', ["'a'", '$b'], [['a'], ['b']]],
  ])('a switch on %s is one lookup', (subject, tests, keys) => {
    const more = `<xsl:param name="p"/><xsl:variable name="b" select="'b'"/>`;
    expect(decisions(forItems(switchOn(subject, tests), { more }))).toMatchObject([
      {
        kind: 'switch',
        strategy: 'switch',
        subject,
        branches: [...keys.map((each) => ({ keys: each })), { test: null }],
      },
    ]);
  });

  test('what a static selector rules out is not compiled', () => {
    const more = `<xsl:param name="target" static="yes" select="'web'"/>`;
    const body = `<xsl:switch select="$target"><xsl:when test="'print', 'pdf'" select="f:missing()"/><xsl:when test="'web'">W</xsl:when></xsl:switch>`;
    expect(transform(forItems(body, { more }), '<r><i/></r>')).toBe('W;');
    expect(decisions(forItems(body, { more }))[0].branches.map(({ status }) => status)).toEqual([
      'pruned',
      'live',
      'unreachable',
    ]);
  });

  test('a repeated key gets a warning, and a string as a key gets none', () => {
    const found = [];
    compile(forItems(`${switchOn('@k', ["'a'", "'b'", "'a'"])}{'a' otherwise 'b'}`), {
      advise: ({ code }) => found.push(code),
    });
    expect(found).toEqual(['XRDW0001']);
  });

  test.each([
    ['<xsl:if test="@j" then="1" else="@n"/>', ['dropped', 'kept']],
    [switchOn('@k', ["'a'"]).replace("'-'", '@n'), ['dropped', 'kept']],
    ['<xsl:sequence select="xs:integer(@n) otherwise 0"/>', ['dropped', 'dropped']],
  ])('type checks move into the branches of %s', (body, outcomes) => {
    const [{ branches }] = decisions(forItems(`<xsl:variable name="v" as="xs:integer">${body}</xsl:variable>{$v}`));
    expect(branches.map(({ typeCheck }) => typeCheck.outcome)).toEqual(outcomes);
  });

  test('the dump and the coverage have them', () => {
    const body = `${switchOn('@k', ["'a'", '@j'])}\n<xsl:if test="@j" then="1" else="0"/>\n{@j otherwise 0}`;
    const found = decisionsOf(run(forItems(body), INPUT, { count: true }).link, () => 'style.xsl');
    expect(formatDecisions(found, 'text').replace(/:\d+:\d+:/g, ':')).toBe(`style.xsl: xsl:switch: chain on @k
  2 │ 1×  'a'        equal → runs; not equal → line 3
  3 │ 0×  @j         equal → runs; not equal → line 3
  3 │ 2×  otherwise  runs
  not one switch: a test compares with something other than a string, integer or double that is known at compile time

style.xsl: xsl:if: chain
  4 │ 1×  @j         true → runs; false → line 4
  4 │ 2×  otherwise  runs

style.xsl: otherwise expression: chain
  5 │ 1×  @j         not empty → runs; empty → line 5
  5 │ 2×  otherwise  runs
`);
    expect(coverageAsLcov([], found)).toContain('BRF:7\nBRH:6\n');
  });

  test('they stream', () => {
    const body = `${switchOn('@k', ["'a'", "'B'"])}<xsl:if test="@j" then="1" else="0"/>{@j otherwise @n}`;
    expect(transform(forItems(body), INPUT, { stream: true })).toBe('0 01;1 002;- 1j;');
  });
});

describe('each means what its longer form in 3.0 does', () => {
  const values = fc.constantFrom('a', 'b', '1', '01', ' 2 ', '-0', 'NaN', '', '__proto__', '1e0');
  const document = fc
    .array(fc.tuple(fc.option(values, { freq: 12 }), fc.array(values, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 4,
    })
    .map((items) =>
      items.map(([k, ts]) => `<i${k === null ? '' : ` k="${k}"`}>${ts.map((t) => `<t>${t}</t>`).join('')}</i>`),
    )
    .map((items) => `<r>${items.join('')}</r>`);
  const operand = fc.constantFrom(
    '@k',
    't',
    't[2]',
    'string(@k)',
    'number(@k)',
    't[1]/number()',
    'count(t)',
    '()',
    'data(t[1])',
    'data(@k)',
    't[2]/string()',
    't[2]/boolean(text())',
    '$v',
    '0',
  );
  const strings = values.map((value) => `'${value}'`);
  const numbers = fc.constantFrom('0', '1', '2', '-0', '1.0', '1e0', '1 to 2', '2 to 1', "number('x')");
  const cases = (key) =>
    fc.array(fc.oneof({ arbitrary: key, weight: 4 }, fc.tuple(key, key).map(String), fc.constant('t[1]')), {
      minLength: 1,
      maxLength: 9,
    });
  const longWhen = (test, result) => `<xsl:when test="${test}"><xsl:sequence select="${result}"/></xsl:when>`;
  const longChoose = (branches, result) =>
    `<xsl:choose>${branches}<xsl:otherwise><xsl:sequence select="${result}"/></xsl:otherwise></xsl:choose>`;
  const sequence = (select) => `<xsl:sequence select="${select}"/>`;
  const three = fc.tuple(operand, operand, operand);

  const switches = fc
    .oneof(
      fc.tuple(fc.constantFrom('@k', 'string(@k)', 't[1]', '$v', 'name()'), cases(strings)),
      fc.tuple(fc.constantFrom('@k', 'number(@k)', 'count(t)', '-number(@k)', '$v'), cases(numbers)),
    )
    .map(([subject, tests]) => [
      switchOn(subject, tests),
      `<xsl:variable name="s" select="exactly-one(data(${subject}))"/>${longChoose(tests.map((each, i) => longWhen(`$s = (${each})`, i)).join(''), "'-'")}`,
    ]);
  const others = fc.oneof(
    three.map(([a, b, c]) => [`<xsl:if test="${a}" then="${b}" else="${c}"/>`, longChoose(longWhen(a, b), c)]),
    three.map(([a, b]) => [sequence(`if (${a}) {${b}}`), sequence(`if (${a}) then ${b} else ()`)]),
    three.map(([a, b, c]) => [
      sequence(`${a} otherwise ${b} otherwise ${c}`),
      sequence(`if (exists(${a})) then ${a} else if (exists(${b})) then ${b} else ${c}`),
    ]),
  );

  test.each([
    ['xsl:switch', switches],
    ['the others', others],
  ])('%s', (_, forms) => {
    const types = fc.constantFrom('item()*', 'xs:anyAtomicType*', 'item()?');
    const property = fc.property(forms, types, document, ([short, long], type, input) => {
      const outcome = (body, version, optimize) => {
        const more = `<xsl:template name="t"><xsl:param name="v"/><xsl:variable name="x" as="${type}">${body}</xsl:variable>{count($x)}:{$x}</xsl:template>`;
        const style = forItems(
          '<xsl:call-template name="t"><xsl:with-param name="v" select="@k"/></xsl:call-template>',
          { version, more },
        );
        let output = '';
        const code = errorCode(() => {
          output = transform(style, input, { optimize });
        });
        return code ? 'an error' : output;
      };
      const expected = outcome(long, '3.0', false);
      expect([outcome(short, '4.0', true), outcome(short, '4.0', false)]).toEqual([expected, expected]);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});
