import { describe, expect, test } from 'vitest';
import { withOrders } from './shop.ts';

/** Each expression must give the same with and without the optimizer. */
function check(cases) {
  test.for(cases)('%s', ([expression, expected]) => {
    const results = [true, false].map((optimize) =>
      withOrders(`<xsl:value-of select="${expression}"/>`, '', { optimize }),
    );
    expect(results).toEqual([expected, expected]);
  });
}

describe('typed values', () =>
  check([
    ['//@count', '10 9'],
    ['//@count ! string()', '010 9'],
    ['max(//@count) instance of xs:integer', 'true'],
    ['sort(//order, (), function($o) {$o/@count}) ! @id', 'b a'],
    ['//order[1]/total * 3', '0.3'],
    ["//order[@status = 'paid']/@id", 'a'],
    ['//order[2]/@status', 'open'],
    ["//@count = '9'", 'XPTY0004'],
    ['count(data(//@sizes)), sum(//@sizes)', '2 4'],
    ['//@sizes + 1', 'XPTY0004'],
    ['//@due ! (data(.) instance of xs:date)', 'true false'],
    ['namespace-uri-from-QName(//@kind)', 'urn:k'],
    ['//total ! nilled(), count(data(//total))', 'false true 1'],
    ['data(/orders)', 'FOTY0012'],
    ['count(/orders/node())', '2'],
    ["id('b')/@count", '9'],
    ['copy-of(//order[1]) instance of element(*, order)', 'true'],
    ['copy-of(//@kind)', 'XTTE0950'],
  ]));

describe('sequence types', () =>
  check([
    ['data(//order[1]/@status) instance of status', 'true'],
    ["'paid' instance of status", 'false'],
    ['true() instance of due', 'true'],
    ['/* instance of schema-element(orders)', 'true'],
    ['//schema-element(remark) ! name()', 'warning'],
    ['count(//element(*, xs:decimal)), count(//element(*, xs:decimal?))', '1 2'],
    ['count(//attribute(*, xs:decimal))', '2'],
    ['/* instance of element(*, xs:untyped)', 'false'],
    ['. instance of document-node(schema-element(orders))', 'true'],
    ['. instance of schema-element(order)', 'XPST0008'],
    ['1 instance of sizes', 'XPST0051'],
  ]));

describe('casts and constructors', () =>
  check([
    ["('7' cast as percent) instance of percent", 'true'],
    ['(Q{}percent(7) + 1) instance of percent', 'false'],
    ['101 castable as percent', 'false'],
    ['Q{}percent(101)', 'FORG0001'],
    ["sum('1 2' cast as sizes)", '3'],
    ["Q{}due('1') instance of xs:boolean", 'true'],
    ["function-lookup(QName('', 'percent'), 1)('5') instance of percent", 'true'],
    ["type-available('percent'), system-property('xsl:is-schema-aware')", 'true yes'],
    ["json-to-xml('[1]', map{'validate': true()})/*/* ! (data(.) instance of xs:double)", 'true'],
  ]));
