import fc from 'fast-check';
import { expect, it } from 'vitest';
import { XsltError } from '../../src/diagnostics/error.ts';
import { documentOf, eventsOf, inChunks } from './events.ts';

const PROLOG =
  '<?xml version="1.0"?>\r\n<!DOCTYPE r [<!--]>--><!ENTITY e "é<i/>"><!ENTITY t "t"><!ATTLIST ab d ID "v">]>';
const joined = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((list) => list.join(''));
const text = joined(
  'x',
  ' ',
  '\r\n',
  '\r',
  'é',
  '😀',
  '] ',
  '&lt;',
  '&#x20AC;',
  '&e;',
  '<![CDATA[]]]]>',
  '<!--c-->',
  '<?p d?>',
);
const value = joined('v', '\t', '\r\n', '€', "'", '>', '&amp;', '&t;');
const name = fc.constantFrom('a', 'ab', 'abcdefghi', 'p:a', 'é');
const attributes = fc
  .uniqueArray(fc.tuple(name, value), { selector: ([key]) => key, maxLength: 3 })
  .map((list) => list.map(([key, each]) => ` ${key} ="${each}"`).join(''));
const { content } = fc.letrec((tie) => ({
  content: fc.array(fc.oneof({ maxDepth: 3 }, text, tie('element')), { maxLength: 4 }).map((list) => list.join('')),
  element: fc
    .tuple(name, attributes, tie('content'))
    .map(([tag, list, inner]) => (inner ? `<${tag}${list}>${inner}</${tag} >` : `<${tag}${list}/>`)),
}));
const document = content.map((inner) => `${PROLOG}<r xmlns:p="u">${inner}</r>\r\n`);
const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });
const settings = { seed: 1998, numRuns: 300 };

it('reads the same events wherever the chunks end', () => {
  const property = fc.property(document, sizes, fc.constantFrom('utf8', 'utf16le'), (xml, pieces, encoding) => {
    expect(eventsOf(inChunks(Buffer.from(`\ufeff${xml}`, encoding), pieces))).toBe(eventsOf(documentOf(xml)));
  });
  fc.assert(property, settings);
});

it('finds the same fault at the same place wherever the chunks end', () => {
  const outcome = (resource) => {
    try {
      return eventsOf(resource);
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      return `${error.code} ${error.place.line}:${error.place.column}`;
    }
  };
  let refused = 0;
  const property = fc.property(document, sizes, fc.nat(), fc.constantFrom(...'<>&"/\0'), (xml, pieces, at, damage) => {
    const characters = [...xml];
    characters[at % characters.length] = damage;
    const whole = outcome(documentOf(characters.join('')));
    if (whole.startsWith('XR')) refused++;
    expect(outcome(inChunks(characters.join(''), pieces))).toBe(whole);
  });
  fc.assert(property, settings);
  expect(refused).toBeGreaterThan(150);
});

it('reads tokens that are longer than its window', () => {
  const long = 'é.'.repeat(100_000);
  const xml = `<r a="${long}"><!--${long}--><![CDATA[${long}]]><${long}/></r>`;
  expect(eventsOf(inChunks(xml, [1000])) === `<r a=${long}><!--${long}-->[${long}]<${long}></></>`).toBe(true);
});
