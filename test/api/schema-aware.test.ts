import { expect, test } from 'vitest';
import { ORDERS, SHOP } from '../schema-aware/shop.ts';
import { stylesheet } from '../support.ts';
import { library } from './built.ts';

const { compile, parse, xpath } = library;

const giving = (select) =>
  stylesheet(`<xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template>`);

test('an input that is validated has its types, however it is given', async () => {
  const sheet = compile(giving('max(//@count), data(//order[2]/@status) instance of status'), { validate: SHOP });
  expect(sheet.transform(ORDERS).text).toBe('10 true');
  expect(sheet.transform(parse(ORDERS)).text).toBe('10 true');
  expect((await sheet.transformAsync(ORDERS)).text).toBe('10 true');
});

test('a schema gives its types to a stylesheet or an expression, and validates nothing', () => {
  const question = '101 castable as percent, data(/*) instance of xs:untypedAtomic';
  expect(compile(giving(question), { schema: SHOP }).transform('<other/>').text).toBe('false true');
  expect(xpath(question, { schema: [SHOP] }).evaluate('<other/>')).toEqual([false, true]);
});

test('values of the types of a schema come to JavaScript as those of their bases', () => {
  const expression = xpath("7 cast as percent, 'paid' cast as status, '1 2' cast as sizes", { schema: SHOP });
  expect(expression.evaluate()).toEqual([7, 'paid', 1, 2]);
});

test('schemaAware names no schema', () => {
  const style = giving("system-property('xsl:is-schema-aware')");
  expect([true, false].map((schemaAware) => compile(style, { schemaAware }).transform('<a/>').text)).toEqual([
    'yes',
    'no',
  ]);
});
