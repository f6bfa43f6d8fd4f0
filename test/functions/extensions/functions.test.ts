import { expect, test } from 'vitest';
import { errorCode, xpath } from '../../support.ts';

const XML = '<r><n>3</n><n>1</n><n>3</n><d>P1D</d><d>PT25H</d></r>';

test.each([
  ['exsl:node-set("a")/self::text()', 'a'],
  ['count(msxsl:node-set(//n) | xalan:nodeset(//n))', '3'],
  ['concat(exsl:object-type(/), exsl:object-type(1), exsl:object-type(""))', 'node-setnumberstring'],
  ['str:tokenize("a, b;c", ",; ")', 'a b c'],
  ['str:split("1x2X3xx", "x")', '1 2 3'],
  ['str:replace("3113", //n, "a")', 'aa'],
  ['str:replace("abc", "", "-")', 'a-b-c'],
  ['str:padding(5, "é😀")', 'é😀é😀é'],
  ['str:align("ab", "-----", "center")', '-ab--'],
  ['str:concat(//n)', '313'],
  ['str:encode-uri("a/é #", false())', 'a/%C3%A9%20%23'],
  ['concat(str:decode-uri("%C3%A9%"), str:decode-uri("%FF"))', 'é%'],
  ['set:distinct(//n)', '3 1'],
  ['set:leading(//n, //n[3])', '3 1'],
  ['set:trailing(//n, //d)', ''],
  ['set:difference(/r/*, //n)', 'P1D PT25H'],
  ['count(exsl-math:highest(//n))', '2'],
  ['exsl-math:min(/r/*)', 'NaN'],
  ['exsl-math:constant("PI", 4)', '3.14'],
  ['date:week-in-year("2021-01-03")', '53'],
  ['date:day-name("2024-02-29T10:00:00+01:00")', 'Thursday'],
  ['date:leap-year("2023-02-29")', 'NaN'],
  ['date:time("2024-02-29T10:00:05.50-03:30")', '10:00:05.5-03:30'],
  ['date:add("2024-01-31", "P1M")', '2024-02-29'],
  ['date:add("2024", "-PT1S")', '2023-12-31T23:59:59Z'],
  ['date:difference("2024-03-02T00:00:00", "2024-02-28T12:00:00")', '-P2DT12H'],
  ['date:add-duration("P1M", "-P1D")', ''],
  ['date:sum(//d)', 'P2DT1H'],
  ['date:duration(-90061.5)', '-P1DT1H1M1.5S'],
  ['date:seconds("1970-01-02+01:00")', '82800'],
  ['crypto:md4("abc")', 'a448017aaf21d8525fc10ae87aa6729d'],
  ['crypto:md5("abc")', '900150983cd24fb0d6963f7d28e17f72'],
  ['crypto:rc4_decrypt("k", crypto:rc4_encrypt("k", "é"))', 'é'],
])('%s', (expression, expected) => {
  expect(xpath(expression, XML, { rules: '1.0' })).toBe(expected);
  expect(xpath(expression, XML, { rules: '3.0' })).toBe(expected);
});

test.each([
  ['1 div 3', '0.333333333333333', '0.3333333333333333'],
  ['0.1 + 0.2', '0.3', '0.30000000000000004'],
  ['3000000000', '3e+09', '3000000000'],
  ['0.000001', '1e-06', '0.000001'],
  ['number("1e3")', '1000', 'NaN'],
  ['number("+1")', 'NaN', 'NaN'],
])('%s as xsltproc prints it, and as XPath 1.0 does', (expression, habit, standard) => {
  expect(xpath(`string(${expression})`, XML, { rules: 'xsltproc' })).toBe(habit);
  expect(xpath(`string(${expression})`, XML, { rules: '1.0' })).toBe(standard);
});

test('math:constant() of an unknown name is NaN in XSLT 1.0, and an error later', () => {
  expect(xpath('exsl-math:constant("TAU", 4)', XML, { rules: '1.0' })).toBe('NaN');
  expect(errorCode(() => xpath('exsl-math:constant("TAU", 4)', XML, { rules: '3.0' }))).toBe('XTDE1420');
});

test('node-set() of a value gives a new node at each turn of a loop', () => {
  expect(xpath('count(//n/(exsl:node-set(1)/descendant-or-self::text()))', XML)).toBe('3');
  expect(xpath('count(//n/(exsl:node-set(/r)/descendant::d))', XML)).toBe('2');
});
