import { expect, it } from 'vitest';
import { errorCode, stylesheet, transform } from '../../support.ts';
import { expressions } from './cases.ts';

expressions('casts', [
  ['xs:decimal(" +01.500 "), xs:decimal("-.0"), xs:integer(-2.9e0)', '1.5 0 -2'],
  ['xs:decimal(0.5e0), xs:integer(1e21)', '0.5 1000000000000000000000'],
  ['xs:float("16777217"), xs:double(1000000), xs:float(0.000001)', '1.6777216E7 1.0E6 0.000001'],
  ['xs:boolean(0.0), xs:boolean("1"), xs:double(true())', 'false true 1'],
  ['xs:token(" a  b "), xs:Name("a:b"), xs:NMTOKENS("1 2")', 'a b a:b 1 2'],
  ['xs:dateTime("1999-12-31T24:00:00+00:00")', '2000-01-01T00:00:00Z'],
  ['xs:gMonthDay(xs:date(r/@d)), xs:gDay("---01-05:00")', '--02-29 ---01-05:00'],
  ['xs:duration("P14MT36H"), xs:yearMonthDuration(xs:duration("P1D"))', 'P1Y2M1DT12H P0M'],
  ['xs:base64Binary(xs:hexBinary("ff00"))', '/wA='],
  ['count(xs:integer(()))', '0'],
  ['() cast as xs:integer', 'XPTY0004'],
  ['xs:date(1)', 'XPTY0004'],
  ['xs:integer(xs:double("NaN"))', 'FOCA0002'],
  ['xs:QName("none:a")', 'FONS0004'],
  ['xs:numeric(xs:date(r/@d))', 'FORG0001'],
  ['xs:byte(128)', 'FORG0001'],
  ['xs:integer("1.0")', 'FORG0001'],
  ['xs:date("2021-02-29")', 'FORG0001'],
  ['xs:gYear("0000")', 'FORG0001'],
  ['xs:duration("P1DT")', 'FORG0001'],
  ['xs:base64Binary("/wB=")', 'FORG0001'],
  ['r/@b castable as xs:integer, r/n castable as xs:integer, () castable as xs:date?', 'false false true'],
  ['1 cast as xs:anyAtomicType', 'XPST0080'],
]);

expressions('sequence types', [
  ['1 instance of xs:decimal, xs:short(1) instance of xs:long, 1.0 instance of xs:integer', 'true true false'],
  ['(1 to 1000000000000) instance of xs:integer+', 'true'],
  ['r/n instance of element(n)+, r/n instance of element()?', 'true false'],
  ['r instance of element(*, xs:untyped), r/@a instance of attribute(a, xs:string)', 'true false'],
  ['. instance of document-node(element(r))', 'true'],
  ['map{1: "a"} instance of map(xs:integer, xs:string), [1, ()] instance of array(item())', 'true false'],
  ['map{1: 2} instance of function(xs:string) as xs:integer?', 'true'],
  ['function($a as xs:decimal) as xs:int { 1 } instance of function(xs:integer) as xs:long', 'true'],
  ['1 treat as xs:string', 'XPDY0050'],
]);

expressions('function conversion', [
  ['function($a as xs:double) { $a instance of xs:double }(1.5)', 'true'],
  ['function($a as xs:integer*) { $a[2] + 1 }(r/n)', '3'],
  ['function($a as xs:string) { $a }(xs:anyURI("u"))', 'u'],
  ['function($a as xs:float) { $a }(1e0)', 'XPTY0004'],
  ['function($a as xs:QName) { $a }(r/@c)', 'XPTY0117'],
  ['function($f as function(item()) as xs:string) { $f(1) }(function($a) { $a })', 'XPTY0004'],
  ['concat(?, "b")("a")', 'ab'],
]);

it("an untyped value that fails to convert to a variable's type gets the variable's code", () => {
  const template = '<xsl:variable name="n" as="xs:double" select="r"/><xsl:value-of select="$n"/>';
  const style = stylesheet(`<xsl:template match="/">${template}</xsl:template>`);
  expect(errorCode(() => transform(style, '<r>x</r>'))).toBe('XTTE0570');
});

it.each([
  ['xs:double*', '($all, $n)', '3 2 1'],
  ['xs:integer*', '(xs:untypedAtomic($n), $all)', '1 2 3'],
  ['xs:integer*', '($all, [$n, 0])', '3 0 2 0 1 0'],
])('an argument of type %s is converted part by part in %s', (type, step, expected) => {
  const declared = `<xsl:function name="f:grow"><xsl:param name="n"/><xsl:param name="all" as="${type}"/>
    <xsl:sequence select="if ($n = 0) then $all treat as ${type} else f:grow($n - 1, ${step})"/></xsl:function>`;
  const main = '<xsl:template match="/"><xsl:value-of select="f:grow(3, ())"/></xsl:template>';
  expect(transform(stylesheet(declared + main), '<r/>')).toBe(expected);
});
