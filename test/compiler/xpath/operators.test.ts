import { expressions } from './cases.ts';

expressions('arithmetic', [
  ['0.1 + 0.2', '0.3'],
  ['0.1e0 + 0.2', '0.30000000000000004'],
  ['2 div 3', '0.666666666666666667'],
  ['(4 div 2) instance of xs:integer', 'false'],
  ['9007199254740991 + 2', '9007199254740993'],
  ['(9007199254740993 - 2) instance of xs:integer', 'true'],
  ['4294967296 * 4294967296', '18446744073709551616'],
  ['-7 idiv 2, -7 mod 2, -7.5 idiv 2, 7.5 mod -2, 7e0 idiv 2', '-3 -1 -3 1.5 3'],
  ['xs:double(0 * -1), -0e0, -0.0', '0 -0 0'],
  ['xs:float(0.1) + 0.2', '0.3'],
  ['-xs:byte(3) instance of xs:byte', 'false'],
  ['r/@a * r/@b', '4.5'],
  ['xs:integer(r/@a) * xs:decimal(r/@b)', '4.5'],
  ['count(r/@none + 1)', '0'],
  ['[1] + [2]', '3'],
  ['1 div 0e0', 'INF'],
  ['1 div 0', 'FOAR0001'],
  ['1e0 idiv 0', 'FOAR0001'],
  ['xs:double("INF") idiv 1', 'FOAR0002'],
  ['r/@c + 1', 'FORG0001'],
  ['r/n + 1', 'XPTY0004'],
  ['r/comment() + 1', 'XPTY0004'],
  ['-"1"', 'XPTY0004'],
  ['if (r/@a) then 1 else "a" + 1', '1'],
]);

expressions('arithmetic on dates and durations', [
  ['xs:date(r/@d) + xs:yearMonthDuration("P1Y")', '2021-02-28'],
  ['xs:date("0001-01-01") - xs:dayTimeDuration("P1D")', '-0001-12-31'],
  ['xs:time("23:30:00") + xs:dayTimeDuration("PT1H0.5S")', '00:30:00.5'],
  ['xs:dateTime("2000-01-01T00:00:00Z") - xs:dateTime("2000-01-01T00:00:00-05:00")', '-PT5H'],
  ['xs:yearMonthDuration("P1M") * 2.5', 'P3M'],
  ['xs:dayTimeDuration("PT1H") div xs:dayTimeDuration("PT40M")', '1.5'],
  ['xs:dayTimeDuration("PT1H") div 0', 'FODT0002'],
  ['xs:duration("P1D") * 2', 'XPTY0004'],
]);

expressions('comparisons', [
  ['r/n = r/m, r/n > r/m, r/n != r/n', 'true false true'],
  ['r/@a > 2.5, r/@a = 3, r/@a < "10"', 'true true false'],
  ['r/@d = xs:date("2020-02-29")', 'true'],
  ['r/@a eq "3"', 'true'],
  ['count(r/@none eq "3")', '0'],
  ['r/@a eq 3', 'XPTY0004'],
  ['r/@c = 3', 'FORG0001'],
  ['r/@c = xs:integer(r/@none), xs:decimal(r/@b) < r/@a', 'false true'],
  ['9007199254740993 eq 9007199254740992', 'false'],
  ['xs:float(0.1) eq 0.1, xs:float(0.1) eq 0.1e0', 'true false'],
  ['xs:double("NaN") = xs:double("NaN"), xs:double("NaN") ne 1', 'false true'],
  ['xs:duration("P1Y") eq xs:yearMonthDuration("P12M")', 'true'],
  ['xs:gYear("2000") lt xs:gYear("2001")', 'XPTY0004'],
  ['xs:untypedAtomic("xs:a") = xs:QName("xs:a")', 'true'],
  ['"\u{10000}" gt "\uFFFD"', 'true'],
  ['((1 to 50) ! string()) = ((50 to 99) ! string())', 'true'],
]);

expressions(
  'XPath 1.0 comparisons',
  [
    ['r//n = r//m', 'true'],
    ['r//n > r//m', 'false'],
    ['r//n >= r//m', 'true'],
    ['r//n != r//n', 'true'],
    ['r//@* < r//n', 'true'],
    ['r/none = false()', 'true'],
    ['2 > true()', 'true'],
    ['"1.0" = 1', 'true'],
    ['1 = 2 < 3', 'true'],
  ],
  { rules: '1.0' },
);

expressions('ranges and concatenation', [
  ['2 to r/@a', '2 3'],
  ['count(3 to 1), count(1 to 1000000000000)', '0 1000000000000'],
  ['999999999999 = 1 to 1000000000000, 1.5 = 1 to 1000000000000', 'true false'],
  ['9007199254740991 to 9007199254740993', '9007199254740991 9007199254740992 9007199254740993'],
  ['1 to 2.0', 'XPTY0004'],
  ['1 || () || r/@c || 1e0', '1x1'],
  ['r/n || 1', 'XPTY0004'],
]);
