import { expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { textStylesheet } from '../cli/folder.ts';

const STYLE = textStylesheet('<xsl:if test="a = $wanted">x</xsl:if>', '<xsl:param name="wanted"/>');
const hitsIn = (dump) =>
  JSON.parse(dump).decisions.flatMap(({ branches, noBranch }) => [branches[0].hits, noBranch.hits]);

test('a dump counts its own inputs, and no other run', () => {
  const stylesheet = compile(STYLE);
  const options = { format: 'json', inputs: ['<a>1</a>', '<a>2</a>', '<a>1</a>'], parameters: { wanted: '1' } };
  stylesheet.transform('<a/>');
  expect(hitsIn(stylesheet.dumpDecisions(options))).toEqual([2, 1]);
  expect(hitsIn(stylesheet.dumpDecisions(options))).toEqual([2, 1]);
  expect(hitsIn(stylesheet.dumpDecisions({ format: 'json' }))).toEqual([undefined, undefined]);
  expect(stylesheet.transform('<a/>').text).toBe('x');
});

test('it has the formats of the command', () => {
  const stylesheet = compile(STYLE);
  expect(stylesheet.dumpDecisions()).toContain('xsl:if: chain');
  expect(stylesheet.dumpDecisions({ format: 'html' })).toMatch(/^<!DOCTYPE html>.*a = \$wanted/s);
  expect(() => stylesheet.dumpDecisions({ format: 'pdf' })).toThrow(/format takes/);
});
