import { expect, test } from 'vitest';
import { run, stylesheet, transform } from '../support.ts';

const again = (more = '') => `<xsl:apply-templates select="." ${more}/>`;
const rule = (body, more = '') => `<xsl:template match="a" ${more}>${body}</xsl:template>`;
const DOT = '<xsl:text>.</xsl:text>';
const f = (name, select) =>
  `<xsl:function name="f:${name}"><xsl:param name="n"/><xsl:sequence select="${select}"/></xsl:function>`;

test.each([
  ['a rule that applies itself', rule(again())],
  ['two modes', rule(again('mode="m"')) + rule(again(), 'mode="m"')],
  ['the current mode', rule(again('mode="#current"'), 'mode="#all"')],
  ['xsl:next-match', rule('<xsl:next-match/>', 'priority="1"') + rule(again())],
  [
    'a tunnel parameter',
    rule('<xsl:apply-templates select="."><xsl:with-param name="p" select="1e0" tunnel="yes"/></xsl:apply-templates>'),
  ],
  ['a text that never shrinks', rule(`<xsl:value-of select="f:p('x')"/>`) + f('p', "f:p(substring-after($n, ','))")],
  ['functions that count', rule('<xsl:value-of select="f:p(1)"/>') + f('p', 'f:q($n + 1)') + f('q', 'f:p($n + 1)')],
])('endless tail calls are an error with a place: %s', (_, declarations) => {
  expect(() => run(stylesheet(declarations), '<a/>')).toThrow(
    expect.objectContaining({ code: 'XRLM0002', place: expect.objectContaining({ line: 2 }) }),
  );
});

test('calls that go round in a circle are stopped long before the limit on their number', () => {
  let messages = 0;
  const environment = { message: () => messages++, openResult: () => ({ form: 'items', receive() {} }) };
  expect(() => run(stylesheet(rule(`<xsl:message/>${again()}`)), '<a/>', { environment })).toThrow(/nested calls/);
  expect(messages).toBeLessThan(50_000);
});

test('a long chain of rules that gets somewhere is not stopped', () => {
  const next = `<xsl:template match="/"><xsl:apply-templates select="r/a[1]"/></xsl:template>
    ${rule(`${DOT}<xsl:apply-templates select="following-sibling::a[1]"/>`)}`;
  expect(transform(stylesheet(next), `<r>${'<a/>'.repeat(100_000)}</r>`)).toHaveLength(100_000);
});

test('the same call may be repeated until an extension function says otherwise', () => {
  let left = 100_000;
  const extensions = { 'Q{urn:f}more': () => left-- > 0 };
  const style = stylesheet(rule(`<xsl:if test="f:more()">${DOT}${again()}</xsl:if>`));
  expect(transform(style, '<a/>', { extensions })).toHaveLength(100_000);
});
