import { describe } from 'vitest';
import { stylesheet } from '../../support.ts';
import { check, main, show } from './cases.ts';

describe('keys', () => {
  const key = (attributes: string): string => `<xsl:key name="k" ${attributes}/>`;
  const byC = key('match="i" use="@c"');
  const blind = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';
  check(
    [
      ['find nodes in document order', byC + show("key('k', ('y', 'x', 'x'))/@n"), '1 2 3'],
      ['merge declarations', key('match="g/i" use="\'x\'"') + byC + show("key('k', 'x') ! string(@n)"), '1 3 4'],
      ['take several values', key('match="i" use="@c, @c, @n"') + show("key('k', 'y') ! string(@n)"), '2'],
      ['match attributes', key('match="@c" use="."') + show("key('k', 'y')/../@n"), '2'],
      ['compare by type', key('match="i" use="number(@n)"') + show("key('k', 2)/@c, count(key('k', '2'))"), 'y 0'],
      ['never find NaN', key('match="i" use="number(@c)"') + show("count(key('k', number('a')))"), '0'],
      ['use a collation', key(`match="i" use="@c" collation="${blind}"`) + show("key('k', 'X')/@n"), '1 3'],
      ['can be composite', key('match="i" use="@c, @n" composite="yes"') + show("key('k', ('x', '3'))/@n"), '3'],
      ['stay below a node', byC + show("key('k', 'x', //g)/@n"), '3'],
      ['hold any text', byC + show("key('k', '__proto__')/@n"), '4'],
      ['take a computed name', byC + show("key(substring(name(*) || 'k', 2), 'y')/@n"), '2'],
      [
        'index each temporary tree',
        byC +
          main(`<xsl:for-each select="1, 2"><xsl:variable name="t"><i c="x" n="{.}"/></xsl:variable>
          <xsl:value-of select="key('k', 'x', $t)/@n"/></xsl:for-each>`),
        '12',
      ],
      ['must exist', show("key('k', 'x')"), 'XTDE1260'],
      ['cannot be circular', key(`match="i" use="key('k', 'x')"`) + show("key('k', 'x')"), 'XTDE0640'],
      ['need a value', key('match="i"'), 'XTSE1205'],
    ],
    '<r><i n="1" c="x"/><i n="2" c="y"/><g><i n="3" c="x"/><i n="4" c="__proto__"/></g></r>',
  );
  check(
    [['are strings in XSLT 1.0', key('match="i" use="@n * 2"') + show("count(key('k', '4'))"), '1']],
    '<i n="2"/>',
    '1.0',
  );
});

describe('variables and functions', () => {
  const f = (attributes: string, body: string): string =>
    `<xsl:function name="f:f" ${attributes}><xsl:param name="n" as="xs:integer"/>${body}</xsl:function>`;
  const countDown = `<xsl:choose><xsl:when test="$n = 0">done</xsl:when>
    <xsl:otherwise><xsl:sequence select="f:f($n - 1)"/></xsl:otherwise></xsl:choose>`;
  check([
    ['refer forwards', `<xsl:variable name="a" select="$b + 1"/><xsl:variable name="b" select="1"/>${show('$a')}`, '2'],
    [
      'not in circles',
      `<xsl:variable name="a" select="$b"/><xsl:variable name="b" select="$a"/>${show('$a')}`,
      'XTDE0640',
    ],
    [
      'along a long chain',
      `${Array.from({ length: 100 }, (_, i) => `<xsl:variable name="v${i}" select="$v${i + 1} + 1"/>`).join('')}<xsl:variable name="v100" select="0"/>${show('$v0')}`,
      '100',
    ],
    ['once each', '<xsl:variable name="a"/><xsl:param name="a"/>', 'XTSE0630'],
    ['a required parameter, even if unused', '<xsl:param name="p" required="yes"/>', 'XTDE0050'],
    ['arguments are converted', f('', '<xsl:sequence select="$n + 1"/>') + show("f:f(xs:untypedAtomic('2'))"), '3'],
    ['and checked', f('', '') + show("f:f('2')"), 'XPTY0004'],
    ['as are results', f('as="xs:string"', '<xsl:sequence select="$n"/>') + show('f:f(1)'), 'XTTE0780'],
    ['a tail call beside a branch that makes nodes', f('', countDown) + show('f:f(200000)'), 'done'],
    ['nodes are new each time', f('', '<e/>') + show('f:f(count(*)) is f:f(1)'), 'false'],
    ['unless cached', f('cache="yes"', '<e/>') + show('f:f(count(*)) is f:f(1), f:f(1) is f:f(2)'), 'true false'],
    [
      'the caller can supply one',
      show("f:g(1, 2), function-available('f:g')"),
      '2 true',
      { extensions: { 'Q{urn:f}g': (...args: unknown[]) => args.length } },
    ],
  ]);
});

describe('accumulators', () => {
  const depth = `<xsl:accumulator name="d" initial-value="0"><xsl:accumulator-rule match="*" select="$value + 1"/>
    <xsl:accumulator-rule match="*" phase="end" select="$value - 1"/></xsl:accumulator>`;
  const used = `${depth}<xsl:mode use-accumulators="#all"/>`;
  check(
    [
      [
        'have a value before and after',
        used + show("//* ! (accumulator-before('d') || accumulator-after('d'))"),
        '10 21 32 21',
      ],
      ['can be read in any order', used + show("reverse(//*) ! accumulator-before('d')"), '2 3 2 1'],
      ['apply only if the initial mode says so', depth + show("accumulator-after('d')"), 'XTDE3362'],
      ['have no value for attributes', used + show("//@x/accumulator-after('d')"), 'XTTE3360'],
      ['must exist', '<xsl:mode use-accumulators="d"/>', 'XTSE3300'],
    ],
    '<r><a><b x="1"/></a><c/></r>',
  );
});

describe('declarations for results and sources', () => {
  const set = (name: string, more: string, value: string): string =>
    `<xsl:attribute-set name="${name}" ${more}><xsl:attribute name="${name}">${value}</xsl:attribute></xsl:attribute-set>`;
  const imported = { files: { 'a.xsl': stylesheet('<xsl:decimal-format decimal-separator="!" minus-sign="~"/>') } };
  const map = '<xsl:character-map name="m"><xsl:output-character character="a" string="&lt;%"/></xsl:character-map>';
  check(
    [
      [
        'attribute sets',
        set('a', '', '1') +
          set('b', 'use-attribute-sets="a"', '2') +
          set('b', '', '3') +
          main('<e xsl:use-attribute-sets="b"/>'),
        '<e a="1" b="3"/>',
      ],
      ['a circular attribute set', set('a', 'use-attribute-sets="a"', ''), 'XTSE0720'],
      [
        'an alias',
        `<xsl:namespace-alias stylesheet-prefix="f" result-prefix="g" xmlns:g="urn:g"/>${main('<f:e f:a="1"/>')}`,
        '<g:e xmlns:g="urn:g" g:a="1"/>',
      ],
      [
        'decimal formats merge',
        `<xsl:import href="a.xsl"/><xsl:decimal-format minus-sign="_"/>${show("format-number(-1.5, '0!0')")}`,
        '_1!5',
        imported,
      ],
      ['and have distinct signs', '<xsl:decimal-format decimal-separator=","/>', 'XTSE1300'],
      ['a character map', `${map}<xsl:output use-character-maps="m"/>${main('<e>ab</e>')}`, '<e><%b</e>'],
      ['outputs must agree', '<xsl:output indent="yes"/><xsl:output indent="no"/>', 'XTSE1560'],
      [
        'a name beats a wildcard',
        `<xsl:preserve-space elements="p"/><xsl:strip-space elements="*"/>${show('//text()/../name()')}`,
        'p',
      ],
    ],
    '<r> <p> </p> </r>',
  );
});

describe('questions about the processor', () => {
  const ask = (question: string, names: string): string => show(`(${names}) ! ${question}(.)`);
  check([
    ['functions', ask('function-available', "'concat', 'map:get', 'f:none'"), 'true true false'],
    ['arities', show("(-1, 1, 2) ! function-available('concat', .)"), 'false false true'],
    ['elements', ask('element-available', "'xsl:iterate', 'xsl:none'"), 'true false'],
    ['types', ask('type-available', "'xs:date', 'f:date'"), 'true false'],
    ['properties', ask('system-property', "'xsl:version', 'xsl:is-schema-aware', 'constructor'"), '3.0 no'],
    [
      'streams',
      ask('stream-available', "'open.xml', 'text.txt', 'none.xml'"),
      'true false false',
      { files: { 'open.xml': '<!--c--><a b="1"><', 'text.txt': 'a' } },
    ],
    ['a bad name', show("system-property('q:version')"), 'XTDE1390'],
    ['is no error until it is asked for', show("if (x) then system-property('q:version') else 1"), '1'],
  ]);
  const version1 =
    "concat(system-property('xsl:version'), function-available('tokenize'), element-available('xsl:iterate'))";
  check([['under 1.0 rules', show(version1), '1.0falsefalse']], '<r/>', '1.0');
});
