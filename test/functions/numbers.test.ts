import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expressions } from '../compiler/xpath/cases.ts';
import { run, stylesheet, transform, xpath } from '../support.ts';

expressions('rounding and mathematics', [
  ['round(2.5), round(-2.5), round(-0.2e0), floor(-1.5), ceiling(1.2), abs(-3)', '3 -2 -0 -2 2 3'],
  ['round(1250, -2), round-half-to-even(1250, -2), round-half-to-even(0.125, 2)', '1300 1200 0.12'],
  ['round(xs:float(1.5)) instance of xs:float, floor(/r/@b) instance of xs:double', 'true true'],
  ['number("1e2"), number(true()), number(()), number(xs:anyURI("1"))', '100 1 NaN NaN'],
  ['math:pow(1, xs:double("NaN")), math:pow(2, 10), math:exp10(-5), math:sqrt(())', '1 1024 0.00001'],
]);

expressions('random-number-generator', [
  ['random-number-generator()?number eq random-number-generator()?number', 'true'],
  ['random-number-generator(1) ! (?number ne ?next()?number and ?number lt 1)', 'true'],
  ['let $p := random-number-generator("s")?permute(1 to 50) return (sum($p), deep-equal($p, 1 to 50))', '1275 false'],
]);

expressions('format-number', [
  ['format-number(1234567.891, "#,##0.00")', '1,234,567.89'],
  ['format-number(123456789, "#,##,##0")', '1234,56,789'],
  ['format-number(0.125e0, "0.00"), format-number(1.015e0, "0.00")', '0.12 1.02'],
  ['format-number(12345678901234567890.5, "0.0")', '12345678901234567890.5'],
  ['format-number(0.123456, "0.000,0##")', '0.123,456'],
  ['format-number(-0.256, "0%;(0.0%)"), format-number(-0e0, "0")', '(25.6%) -0'],
  ['format-number(0.2, "#"), format-number(0.2, "#.#"), format-number(0, "#.#")', '0 .2 .0'],
  ['format-number(0.00123, "00.0e00")', '12.3e-04'],
  ['format-number(3, "0 eggs")', '3 eggs'],
  ['format-number((), "[0]"), format-number(-1 div 0e0, "[0]")', 'NaN -[Infinity]'],
  ...['0#', '0.#0', '#,', '0a0', '0%%', '0;0;0', '', '0e0%', '0.0.0'].map((picture): [string, string] => [
    `format-number(1, "${picture}")`,
    'FODF1310',
  ]),
  ['format-number(1, "0", "missing")', 'FODF1280'],
]);

expressions(
  'format-number under 1.0 rules',
  [
    ['format-number(0.125, "0.00")', '0.13'],
    ['format-number(1.005, "0.00")', '1.00'],
    ['format-number(-2.5, "0")', '-3'],
    ['format-number(0.5, "#.#")', '0.5'],
    ['format-number(0.5, "#.0")', '.5'],
    ['format-number(7, "0.")', '7.'],
    ['format-number(123456789, "#,##,##0")', '123,456,789'],
    ['format-number(-7, "0.0;(0.000)")', '(7.0)'],
    ['format-number(7, "\'#0")', '#7'],
    ['format-number(0.12, "0% done")', '12% done'],
    ['format-number(-1 div 0, "[0]")', '-Infinity'],
  ],
  { rules: '1.0' },
);

expressions("xsltproc's habits", [['format-number(0.12, "0% done")', '12 done']], { rules: 'xsltproc' });

it('warns once of a bad picture under 1.0 rules, and goes on', () => {
  const body = '<xsl:for-each select="//n"><xsl:value-of select="format-number(., \'0#\')"/>;</xsl:for-each>';
  const style = stylesheet(`<xsl:template match="/">${body}</xsl:template>`, '1.0');
  const { output, warnings } = run(style, '<r><n>1</n><n>2.25</n></r>');
  expect([output?.trim(), warnings.map(({ code }) => code)]).toEqual(['1.0;2.25;', ['FODF1310']]);
});

it.each(['1.0', '3.0'])('takes symbols from a named decimal format in version %s', (version) => {
  const format = '<xsl:decimal-format name="f:ar" decimal-separator="," grouping-separator="." zero-digit="٠"/>';
  const body = "<xsl:value-of select=\"format-number(1234.5, '#.##٠,٠٠', 'f:ar')\"/>";
  const style = stylesheet(`${format}<xsl:template match="/">${body}</xsl:template>`, version);
  expect(transform(style, '<r/>')?.trim()).toBe('١.٢٣٤,٥٠');
});

it('formats a double as it does the decimal that the double prints as', () => {
  const property = fc.property(fc.integer({ min: 0, max: 99_999_999 }), (thousandths) => {
    const value = (thousandths / 1000).toFixed(3);
    expect(xpath(`format-number(${value}e0, "0.00")`)).toBe(xpath(`format-number(${value}, "0.00")`));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});
