import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decisionsOf } from '../../../src/compiler/report/index.ts';
import { compile, errorCode, run, stylesheet, transform } from '../../support.ts';

const when = (tests) => tests.map((each, i) => `<xsl:when test="${each}">${i}</xsl:when>`).join('');
const choose = (tests) => `<xsl:choose>${when(tests)}<xsl:otherwise>-</xsl:otherwise></xsl:choose>`;
const forItems = (body, version = '3.0', more = '') =>
  stylesheet(
    `<xsl:output method="text"/>${more}<xsl:template match="/"><xsl:for-each select="r/*">${body};</xsl:for-each></xsl:template>`,
    version,
  );
const decisions = (style, options) => decisionsOf(compile(style, options).link, (uri) => uri);

describe('which chains become switches', () => {
  const constants = `<xsl:variable name="a" select="'a'"/><xsl:variable name="bc" select="'b', 'c'"/><xsl:param name="p" select="'p'"/>`;
  test.each([
    [["@k = 'a'", "@k = 'b'"], 'switch', [['a'], ['b']]],
    [["@k eq 'a'", "'b' eq @k"], 'switch', [['a'], ['b']]],
    [
      ["@k = 'a' or 'b' = @k", "@k = ('c', 'd')"],
      'switch',
      [
        ['a', 'b'],
        ['c', 'd'],
      ],
    ],
    [['@k = $a', '@k = $bc'], 'switch', [['a'], ['b', 'c']]],
    [['@k = 1', '@k = -2'], 'switch', [[1], [-2]]],
    [['self::x', 'self::y | self::z'], 'switch', [['x'], ['y', 'z']]],
    [["@k = '__proto__'", "@k = 'constructor'"], 'switch', [['__proto__'], ['constructor']]],
    [['@j', "@k = 'a'", "@k = 'b'"], 'mixed', [undefined, ['a'], ['b']]],
    [["@k = 'a'", '@k = $p'], 'chain', [undefined, undefined]],
    [["@k = 'a'", "@j = 'b'"], 'chain', [undefined, undefined]],
    [['true()', '@k'], 'constant', [undefined, undefined]],
  ])('%j is a %s', (tests, strategy, keys) => {
    const [decision] = decisions(forItems(choose(tests), '3.0', constants));
    expect(decision.strategy).toBe(strategy);
    expect(decision.branches.slice(0, -1).map((branch) => branch.keys)).toEqual(keys);
  });

  test('a choose alone in an otherwise, and else-if, are one chain', () => {
    const nested = `<xsl:choose>${when(["@k = 'a'"])}<xsl:otherwise>${choose(["@k = 'b'"])}</xsl:otherwise></xsl:choose>`;
    const conditional = `<xsl:value-of select="if (@k = 'a') then 1 else if (@k = 'b') then 2 else 3"/>`;
    expect(decisions(forItems(nested + conditional))).toMatchObject([
      { kind: 'choose', strategy: 'switch', subject: '@k' },
      {
        kind: 'xpath-if',
        strategy: 'switch',
        subject: '@k',
        branches: [{ test: "@k = 'a'" }, { test: "@k = 'b'" }, { test: null }],
      },
    ]);
  });

  test('a collation is respected, and named as the reason', () => {
    const collation =
      'default-collation="http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive"';
    const style = forItems(`<xsl:sequence ${collation}>${choose(["@k = 'a'", "@k = 'b'"])}</xsl:sequence>`);
    expect(transform(style, '<r><i k="B"/></r>')).toBe('1;');
    expect(decisions(style)[0].notSwitch).toMatch(/collation/);
  });

  test.each(['1.0', '3.0'])('template rules that differ by a key share a lookup (%s)', (version) => {
    const rules = ['a', 'b', 'c'].map(
      (key) => `<xsl:template match="i[@k = '${key}']">${key.toUpperCase()}</xsl:template>`,
    );
    const { link, output } = run(
      forItems('<xsl:apply-templates select="."/>', version, rules.join('')),
      '<r><i k="b"/><i k="x">x</i></r>',
    );
    expect(output).toBe('B;x;');
    expect(link.program.source(link.program.manifest.modes[''])).toContain('lookupTable');
  });
});

describe('size', () => {
  const numbers = Array.from({ length: 3000 }, (_, i) => i);
  const input = '<r><i k="2999"/><i k="130"/><i k="x"/></r>';

  test.each([
    ['keyed branches', choose(numbers.map((i) => `@k = '${i}'`))],
    ['branches that are no switch', choose(numbers.map((i) => `concat(@k, '${i}') = '${i}${i}'`))],
    [
      'branches with bodies',
      choose(numbers.map((i) => `@k = '${i}'`)).replace(/>(\d+)</g, '><xsl:value-of select="$1 + 0 * position()"/><'),
    ],
  ])('thousands of %s', (_, body) => {
    expect(transform(forItems(body, '1.0'), input)).toBe('2999;130;-;');
  });

  test.each([true, false])('thousands of or terms (optimize: %s)', (optimize) => {
    const style = forItems(choose([numbers.map((i) => `@k = '${i}'`).join(' or ')]));
    expect(transform(style, input, { optimize })).toBe('0;0;-;');
  });
});

describe('meaning never changes', () => {
  const values = fc.constantFrom('a', 'b', '1', '01', ' 2 ', '-0', '0', 'NaN', '', '__proto__', '1.0', '1e0');
  const item = fc.record({
    name: fc.constantFrom('x', 'y', 'z'),
    k: fc.option(values),
    children: fc.array(values, { maxLength: 3 }),
  });
  const document = fc.array(item, { minLength: 1, maxLength: 5 });
  const write = ({ name, k, children }) =>
    `<${name}${k === null ? '' : ` k="${k}"`}>${children.map((each) => `<t>${each}</t>`).join('')}</${name}>`;
  const subjects = [
    '@k',
    't',
    'string(@k)',
    'number(@k)',
    'count(t)',
    't[1]',
    '$v',
    'boolean(t)',
    '-number(@k)',
    'name()',
  ];

  function chain(version) {
    const strings = values.map((value) => `'${value}'`);
    const numbers = fc.constantFrom('0', '1', '2', '-0', '1.0', "number('x')");
    return fc
      .tuple(
        fc.constantFrom(...subjects),
        fc.constantFrom(strings, strings, numbers),
        fc.constantFrom('=', '=', version === '3.0' ? 'eq' : '='),
      )
      .chain(([subject, key, operator]) => {
        const comparison = fc.oneof(
          key.map((each) => `${subject} ${operator} ${each}`),
          key.map((each) => `${each} ${operator} ${subject}`),
        );
        const list = version === '3.0' ? fc.tuple(key, key).map((keys) => `${subject} = (${keys})`) : comparison;
        const other = fc.constantFrom('t', 'self::x', 'self::y', "@k = 'a'", 'false()', 'position() = 2');
        const tests = fc.oneof(
          { arbitrary: comparison, weight: 6 },
          fc.tuple(comparison, comparison).map((pair) => pair.join(' or ')),
          list,
          other,
        );
        return fc.array(tests, { minLength: 2, maxLength: 10 });
      });
  }

  test.each(['1.0', '3.0'])('under %s rules', (version) => {
    const strategies = [];
    const property = fc.property(chain(version), document, (tests, items) => {
      const style = forItems(
        `<xsl:call-template name="t"><xsl:with-param name="v" select="t"/></xsl:call-template>`,
        version,
        `<xsl:template name="t"><xsl:param name="v"/>${choose(tests)}</xsl:template>`,
      );
      const outcome = (optimize) => {
        let output = '';
        const code = errorCode(() => {
          output = transform(style, `<r>${items.map(write).join('')}</r>`, { optimize });
        });
        return code ?? output;
      };
      expect(outcome(true)).toBe(outcome(false));
      strategies.push(decisions(style)[0].strategy);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
    expect(strategies.filter((each) => each === 'switch' || each === 'mixed').length).toBeGreaterThan(
      strategies.length / 2,
    );
  });

  test('nothing is taken out of the branch that guards it', () => {
    const body = `<xsl:if test="@k castable as xs:integer"><xsl:value-of select="count(/r/*[xs:integer(current()/@k) gt 0])"/></xsl:if>`;
    expect(transform(forItems(body), '<r><i k="x"/><i k="1"/></r>')).toBe(';2;');
  });
});
