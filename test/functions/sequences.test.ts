import { describe, expect, test } from 'vitest';
import { errorCode, xpath } from '../support.ts';

describe('sequences and aggregates', () => {
  test.each([
    ['subsequence(10 to 2000000000, 2.5, 2)', '12 13'],
    ['subsequence((1, 2), -1 div 0e0, 1 div 0e0)', ''],
    ['count(tail(remove(1 to 2000000000, 1)))', '1999999998'],
    [
      'let $s := fold-left(1 to 40, (), function($all, $n) { $all, $n }) return [($s, 7), ($s, 8, 9), $s] ! (?1[41], ?2[41], count(?3))',
      '7 8 40',
    ],
    ['remove((4, 5, 6), 2), remove(7, 0)', '4 6 7'],
    ['insert-before((4, 5), 0, 1), insert-before((4, 5), 9, (6, 7))', '1 4 5 4 5 6 7'],
    ['distinct-values((2, 2.0, 2e0, "2", xs:untypedAtomic("2"), 0 div 0e0, xs:float("NaN")))', '2 2 NaN'],
    ['index-of((3, "3", 3.0), 3)', '1 3'],
    [
      'sum((9007199254740991, 2)), sum((0.1, 0.2)), sum((1, 0.5e0, 1)), sum((), "none")',
      '9007199254740993 0.3 2.5 none',
    ],
    ['sum((xs:dayTimeDuration("PT20H"), xs:dayTimeDuration("PT5H")))', 'P1DT1H'],
    ['avg((1, 2)), avg(())', '1.5'],
    ['max((3, 1e0)) instance of xs:double, min((1, 0 div 0e0, 0)), max(("b", xs:anyURI("c")))', 'true NaN c'],
    ['sort((3, 0 div 0e0, 1.5)), sort(("b", "B", "a"))', 'NaN 1.5 3 B a b'],
    ['sort((21, 12, 11, 22), (), function($n) { $n mod 10 })', '21 11 12 22'],
    ['sort(1 to 3, (), function($n) { (1 to 4 - $n) })', '3 2 1'],
    ['deep-equal(map { 1: [2, (3, 4)] }, map { 1e0: [2, (3, 4)] }), deep-equal([(1, 2)], [1, 2])', 'true false'],
    [`deep-equal(parse-xml('<a p="1" q="2"><!--x--><b/></a>'), parse-xml('<a q="2" p="1"><b/></a>'))`, 'true'],
    [`deep-equal(parse-xml('<a><b/><b/></a>'), parse-xml('<a><b><b/></b></a>'))`, 'false'],
  ])('%s', (expression, expected) => expect(xpath(expression)).toBe(expected));

  test.each([
    ['sum((1, "2"))', 'FORG0006'],
    [`sum(parse-xml('<a n="x"/>')//@n)`, 'FORG0001'],
    ['max(xs:QName("a"))', 'FORG0006'],
    ['sort((1, "a"))', 'XPTY0004'],
    ['exactly-one(())', 'FORG0005'],
    ['deep-equal(abs#1, abs#1)', 'FOTY0015'],
    ['error(QName("urn:x", "x:mine"), "why")', 'mine'],
  ])('%s raises %s', (expression, code) => expect(errorCode(() => xpath(expression))).toBe(code));
});

describe('function items', () => {
  test.each([
    ['(for $n in 1 to 3 return function($m) { $n * $m }) ! .(10)', '10 20 30'],
    ['(/r/* ! name#0) ! .()', 'a b'],
    ['(/r/* ! function-lookup(xs:QName("fn:position"), 0)) ! .()', '1 2'],
    ['function-lookup(xs:QName("fn:abs"), 2)', ''],
    ['concat(?, "-", ?)("a", "b"), substring#3(?, 2, ?)("wxyz", 2)', 'a-b xy'],
    ['function($d as xs:double) { $d instance of xs:double }(1)', 'true'],
    ['fold-left(1 to 3, "", concat#2), fold-right(1 to 3, (), function($a, $b) { $b, $a })', '123 3 2 1'],
    ['filter(1 to 3, map { 1: true(), 2: false(), 3: true() })', '1 3'],
    ['for-each-pair(1 to 3, (5, 6), function($a, $b) { $a + $b }), apply(abs#1, [-4])', '6 8 4'],
  ])('%s', (expression, expected) => expect(xpath(expression, '<r><a/><b/></r>')).toBe(expected));

  test.each([
    ['abs#1(1, 2)', 'XPTY0004'],
    ['(1, abs#1)[1](2)', 'XPTY0004'],
    ['1 ! function() { . }()', 'XPDY0002'],
    ['abs#4', 'XPST0017'],
    ['apply(abs#1, [])', 'FOAP0001'],
    ['load-xquery-module("urn:m")', 'FOQM0006'],
  ])('%s raises %s', (expression, code) => expect(errorCode(() => xpath(expression))).toBe(code));
});

test.each([
  ['(a/@none, a/@n, error())[1]', '1'],
  ['head((a/@none, 2e0, xs:date(a/@n)))', '2'],
  ['exists((a/@none, a, error())), empty((a/@none, a/b))', 'true true'],
  ['count((a/@none, a/b)[1])', '0'],
])('%s evaluates no more operands than it needs', (expression, expected) => {
  expect(xpath(expression, '<a n="1"/>')).toBe(expected);
});

test('a search for a first item still fails at an operand that it needs', () => {
  expect(errorCode(() => xpath('(a/@none, error(), 1)[1]', '<a/>'))).toBe('FOER0000');
});
