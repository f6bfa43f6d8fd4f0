import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, run, stylesheet } from '../../support.ts';
import { check, main, outcome, show } from './cases.ts';

const DOCUMENT = '<r n="0"><a n="1"><b n="2"/><a n="3"><b n="4"/><b n="5"/></a></a><c n="6"><b n="7"/></c></r>';

/** Lists the elements below `root` that match a pattern. */
const matching = (pattern: string, root = '.'): string => `
  <xsl:variable name="top" as="element()"><xsl:copy-of select="/r/a"/></xsl:variable>
  <xsl:variable name="bs" select="//a/b"/>
  <xsl:key name="k" match="*" use="@n"/>
  <xsl:mode name="m" on-no-match="deep-skip"/>
  <xsl:template match="${pattern}" mode="m"><xsl:value-of select="@n"/></xsl:template>
  ${main(`<xsl:apply-templates select="${root}/descendant-or-self::*" mode="m"/>`)}`;

describe('patterns', () => {
  const cases = [
    ['a/b', '245'],
    ['/r/*/b', '27'],
    ['a//a/b[last()]', '5'],
    ['b[2]', '5'],
    ['r/(a|c)/b', '27'],
    ['(a|c)[@n > 1]', '36'],
    ['(//b)[2]', '4'],
    ['* except (a|b)', '06'],
    ['a/(descendant::b except child::b)', '45'],
    ['a/descendant::b[1]', '24'],
    ['$bs', '245'],
    ["key('k', '6')/b", '7'],
    ['.[self::c]', '6'],
    ['*[@n = current()/../@n + 1]', '1247'],
    ['*[1 idiv xs:integer(@n) = 1]', '1'],
    ['child::document-node()', ''],
    ['..', 'XTSE0340'],
    ['a[current-group()]', 'XTSE1060'],
  ];
  check(
    cases.map(([pattern, expected]) => [pattern, matching(pattern), expected]),
    DOCUMENT,
  );
  check(
    [
      ['an element without a parent matches a step', matching('a[1]', '$top'), '13'],
      ['and the first step of a path', matching('a/descendant-or-self::*[1]', '$top'), '13'],
    ],
    DOCUMENT,
  );
});

describe('modes', () => {
  const rule = '<xsl:template match="b">B</xsl:template>';
  const builtIn = (name: string): string => `<xsl:mode on-no-match="${name}"/>${rule}`;
  check(
    [
      ['text-only-copy', builtIn('text-only-copy'), 'tB'],
      ['shallow-copy', builtIn('shallow-copy'), '<r x="1">tB<!--c--></r>'],
      ['deep-copy', builtIn('deep-copy'), '<r x="1">t<b/><!--c--></r>'],
      ['shallow-skip', builtIn('shallow-skip'), 'B'],
      ['deep-skip', builtIn('deep-skip'), ''],
      ['fail', builtIn('fail'), 'XTDE0555'],
      ['arrays and values', main('<xsl:apply-templates select="[1, (2, 3)], map{}"/>'), '123'],
      ['the later of two equal rules wins', `${rule}<xsl:template match="b">2</xsl:template>`, 't2'],
      ['unless that is an error', `<xsl:mode on-multiple-match="fail"/>${rule}${rule}`, 'XTDE0540'],
      [
        '#all and #current',
        `<xsl:template match="r" mode="#all"><xsl:apply-templates select="b" mode="#current"/></xsl:template>
         <xsl:template match="b" mode="m">m</xsl:template>${rule}
         ${main('<xsl:apply-templates mode="m"/><xsl:apply-templates/>')}`,
        'mB',
      ],
      [
        'a union with a priority is one rule',
        `${rule}<xsl:template match="b|r/b" priority="2">U<xsl:next-match/></xsl:template>`,
        'tUB',
      ],
      ['declarations must agree', '<xsl:mode on-no-match="fail"/><xsl:mode on-no-match="deep-copy"/>', 'XTSE0545'],
      ['a mode is listed once', '<xsl:template match="a" mode="m m"/>', 'XTSE0550'],
      [
        'a private mode is not initial',
        '<xsl:mode name="m" visibility="private"/>',
        'XTDE0045',
        { initialMode: 'Q{}m' },
      ],
    ],
    '<r x="1">t<b/><!--c--></r>',
  );

  test('a conflict can be a warning', () => {
    const { warnings } = run(stylesheet(`<xsl:mode warning-on-multiple-match="yes"/>${rule}${rule}`), '<b/>');
    expect(warnings.map(({ code }) => code)).toEqual(['XTDE0540']);
  });

  test('xsl:next-match visits the matching rules in order of priority, however many there are', () => {
    const rules = fc.record({ name: fc.constantFrom('a', 'b', '*', '*'), n: fc.nat(2), priority: fc.nat(5) });
    const property = fc.property(fc.array(rules, { minLength: 1, maxLength: 90, size: 'max' }), (list) => {
      const templates = list.map(
        ({ name, n, priority }, i) =>
          `<xsl:template match="${name}[@n != ${n}]" priority="${priority}">${i},<xsl:next-match/></xsl:template>`,
      );
      const expected = [...list.entries()]
        .filter(([, { name, n }]) => name !== 'b' && n !== 1)
        .sort(([i, a], [j, b]) => b.priority - a.priority || j - i);
      expect(outcome(stylesheet(templates.join('')), '<a n="1"/>')).toBe(expected.map(([i]) => `${i},`).join(''));
    });
    fc.assert(property, { seed: 7, numRuns: 15 });
  });

  test('rules without a name are not repeated for every name', () => {
    const some = (make: (i: number) => string): string => Array.from({ length: 60 }, (_, i) => make(i)).join('');
    const rules = some((i) => `<xsl:template match="*[contains(@c, 'c${i}')]"/><xsl:template match="e${i}"/>`);
    const { program } = compile(stylesheet(rules)).link;
    let code = '';
    for (const { id } of program.compilation.units) code += program.source(id);
    expect(code.split('"c7"').length).toBeLessThan(4);
  });
});

describe('a mode with many names', () => {
  const rules = Array.from({ length: 200 }, (_, i) => `<xsl:template match="e${i}">${i};</xsl:template>`).join('');

  test('chooses by name, predicate and priority, and falls back on general and built-in rules', () => {
    const more = `<xsl:template match="e7[@a]">a<xsl:next-match/></xsl:template><xsl:template match="x[@a]">x;</xsl:template>
      <xsl:template match="e9"><xsl:param name="p"/><xsl:value-of select="$p, position(), last()"/>;</xsl:template>
      <xsl:template match="r"><xsl:apply-templates><xsl:with-param name="p" select="'p'"/></xsl:apply-templates></xsl:template>`;
    const input = '<r><e0/><e7/><e7 a=""/><x a=""/><x><e9/></x><y>text</y><e199/></r>';
    expect(outcome(stylesheet(rules + more), input)).toBe('0;7;a7;x;p 1 1;text199;');
  });

  test('keeps tail calls through it off the stack', () => {
    const walk = `<xsl:template match="r"><xsl:apply-templates select="x[1]"/></xsl:template>
      <xsl:template match="x"><xsl:apply-templates select="following-sibling::*[1]"/></xsl:template>`;
    expect(outcome(stylesheet(rules + walk), `<r>${'<x/>'.repeat(100_000)}<e5/></r>`)).toBe('5;');
  });

  test('has code generated only for the names that it meets', () => {
    const { link } = compile(stylesheet(rules));
    expect(link.program.source(link.program.manifest.modes[''])).not.toContain('template_match_e');
  });
});

describe('the context item', () => {
  const named = (declaration: string): string =>
    `<xsl:template name="t">${declaration}<xsl:value-of select="name(*)"/></xsl:template>`;
  const call = main('<xsl:call-template name="t"/>');
  check([
    ['has its type', named('<xsl:context-item as="document-node()"/>') + call, 'r'],
    ['or fails', named('<xsl:context-item as="element()"/>') + call, 'XTTE0590'],
    ['can be absent', named('<xsl:context-item use="absent"/>') + call, 'XPDY0002'],
    ['is checked globally', `<xsl:global-context-item as="xs:string"/>${show('1')}`, 'XTTE0590'],
    [
      'or hidden',
      `<xsl:global-context-item use="absent"/><xsl:variable name="v" select="."/>${show('$v')}`,
      'XPDY0002',
    ],
  ]);
});
