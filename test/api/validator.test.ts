import { expect, test } from 'vitest';
import { ECHO } from '../cli/folder.ts';
import { library } from './built.ts';

const { compile, parse, validator } = library;

const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const COUNT = schema('<xs:element name="count" type="xs:integer"/>');

test('a validator gives a verdict on any number of inputs', () => {
  const rules = validator(COUNT);
  expect(rules.validate('<count>1</count>')).toEqual({ valid: true, problems: [] });
  expect(rules.validate('\n <count>one</count>')).toMatchObject({
    valid: false,
    problems: [{ severity: 'error', code: expect.stringMatching(/^cvc-/), place: { line: 2, column: 2 } }],
  });
  expect(rules.validate(parse('<count>1<!-- and -->2</count>')).valid).toBe(true);
  expect(rules.validate(parse('<count a="1">1</count>')).valid).toBe(false);
  expect(rules.validate('{"count": "one"}', { from: 'json' }).valid).toBe(false);
});

test('faulty rules and a malformed input are thrown', () => {
  expect(() => validator(schema('<xs:element/>'))).toThrow(expect.objectContaining({ phase: 'compile' }));
  expect(() => validator(COUNT).validate('<count>')).toThrow(expect.objectContaining({ phase: 'read-input' }));
  expect(() => validator([])).toThrow('empty');
});

test('several documents form one schema, and the resolver is asked for more', () => {
  const documents = [COUNT, schema('<xs:include schemaLocation="more.xsd"/>')];
  const resolve = (uri) => (uri.endsWith('more.xsd') ? schema('<xs:element name="more"/>') : undefined);
  const rules = validator(documents, { resolve });
  expect(['<count>1</count>', '<more/>', '<less/>'].map((input) => rules.validate(input).valid)).toEqual([
    true,
    true,
    false,
  ]);
});

test('a stylesheet with rules transforms only what is valid, on any thread', async () => {
  const stylesheet = compile(ECHO, { validate: COUNT });
  const invalid = expect.objectContaining({ phase: 'validate' });
  async function* chunks(text) {
    yield* ['<count>', text, '</count>'];
  }
  expect(stylesheet.transform('<count>1</count>').text).toBe('1');
  expect(() => stylesheet.transform(parse('<count>one</count>'))).toThrow(invalid);
  expect((await stylesheet.transformAsync(chunks('2'))).text).toBe('2');
  await expect(stylesheet.transformAsync(chunks('two'))).rejects.toEqual(invalid);
});

test('Schematron takes a phase and parameters, and gives its report', async () => {
  const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><let name="most" value="1"/>
    <phase id="none"/><pattern><rule context="count"><assert test=". &lt;= $most">large</assert></rule></pattern></schema>`;
  const both = validator([COUNT, rules]);
  expect(both.validate(parse('<count>2</count>'), { svrl: true })).toMatchObject({
    valid: false,
    problems: [{ message: 'large', notes: ['expected: . <= $most', 'at /count[1]'] }],
    svrl: expect.stringContaining('<svrl:failed-assert'),
  });
  expect(both.validate('<count>2</count>', { parameters: { most: 2 } }).valid).toBe(true);
  expect(validator(rules, { phase: 'none' }).validate('<count>2</count>').valid).toBe(true);
  await expect(compile(ECHO, { validate: rules }).transformAsync('<count>2</count>')).rejects.toThrow('large');
});
