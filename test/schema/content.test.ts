import { expect, test } from 'vitest';
import { mapsOnto } from '../../src/schema/content/particle-mapping.ts';
import { Random } from '../hardening/random.ts';
import { codes, load, problems, refusal, root } from './support.ts';

const element = (name, min = 1, max = 1) => `<xs:element name="${name}" minOccurs="${min}" maxOccurs="${max}"/>`;
const children = (names) => `<r>${[...names].map((name) => `<${name}/>`).join('')}</r>`;
const restricting = (base, own) =>
  `<xs:complexType name="b">${base}</xs:complexType><xs:complexType name="t"><xs:complexContent>
   <xs:restriction base="b">${own}</xs:restriction></xs:complexContent></xs:complexType>`;

/** A random particle, as markup and as a regular expression over one-letter names. */
function particle(random, depth) {
  const [min, max] = random.pick([
    [1, 1],
    [1, 1],
    [0, 1],
    [0, 2],
    [2, 2],
    [2, 3],
    [1, 'unbounded'],
    [2, 'unbounded'],
  ]);
  const range = `{${min},${max === 'unbounded' ? '' : max}}`;
  if (depth === 0 || (depth < 2 && random.oneIn(2))) {
    const name = random.pick('abc');
    return { markup: element(name, min, max), source: name + range };
  }
  const kind = random.pick(['sequence', 'choice']);
  const parts = Array.from({ length: 1 + random.below(2) }, () => particle(random, depth - 1));
  return {
    markup: `<xs:${kind} minOccurs="${min}" maxOccurs="${max}">${parts.map(({ markup }) => markup).join('')}</xs:${kind}>`,
    source: `(?:${parts.map(({ source }) => source).join(kind === 'choice' ? '|' : '')})${range}`,
  };
}

const wordsOf = (length) =>
  length === 0 ? [''] : ['', ...wordsOf(length - 1).flatMap((word) => [...'abc'].map((name) => name + word))];
const WORDS = wordsOf(6);

function* unambiguousParticles(count) {
  for (let index = 0; index < count; index++) {
    const { markup, source } = particle(new Random(7, index), 2);
    const pattern = new RegExp(`^${source}$`);
    if (!refusal(root(markup))) yield { markup, words: new Set(WORDS.filter((word) => pattern.test(word))) };
  }
}

test('content models accept what the same regular expressions do', () => {
  const particles = [...unambiguousParticles(200)];
  expect(particles.length).toBeGreaterThan(100);
  for (const { markup, words } of particles) {
    const schema = load(root(markup));
    const { start } = schema.contentModel(schema.globalElements()[0].type);
    const step = (state, local) => state?.next(schema.names.find({ uri: '', local }))?.state;
    expect(
      WORDS.filter((word) => [...word].reduce(step, start)?.isFinal),
      markup,
    ).toEqual([...words]);
  }
});

test('a restriction is accepted only if its base allows all that it does', () => {
  const particles = [...unambiguousParticles(45)];
  let accepted = 0;
  for (const base of particles) {
    for (const own of particles) {
      if (refusal(restricting(base.markup, own.markup))) continue;
      accepted++;
      expect(
        [...own.words].filter((word) => !base.words.has(word)),
        `${own.markup} of ${base.markup}`,
      ).toEqual([]);
    }
  }
  expect(accepted).toBeGreaterThan(particles.length);
});

test('mapping particles, which stands in for a long search, proves only what is so', () => {
  const particles = [...unambiguousParticles(100)];
  const schema = load(
    particles.map(({ markup }, i) => `<xs:complexType name="t${i}">${markup}</xs:complexType>`).join(''),
  );
  const models = particles.map((_, i) => schema.contentModel(schema.type({ uri: '', local: `t${i}` })));
  const pairs = particles.flatMap((own, i) =>
    particles.filter((_, j) => mapsOnto(models[i], models[j], () => true)).map((base) => [own, base]),
  );
  expect(pairs.length).toBeGreaterThan(particles.length);
  expect(pairs.filter(([own, base]) => [...own.words].some((word) => !base.words.has(word)))).toEqual([]);
});

test('high occurrence bounds are counted exactly', () => {
  const schema = load(root(`<xs:sequence maxOccurs="100000">${element('a', 1, 100000)}${element('b')}</xs:sequence>`));
  expect(codes(schema, children(`${'a'.repeat(100000)}b`))).toEqual([]);
  expect(codes(schema, children(`${'a'.repeat(100001)}b`))).toEqual(['cvc-complex-type.1.4']);
});

test('restrictions with high bounds and wide all groups are decided', () => {
  const nested = (outer, inner) =>
    `<xs:sequence maxOccurs="${outer}">${element('a', 1, inner)}${element('b')}</xs:sequence>`;
  expect(refusal(restricting(nested(100000, 100000), nested(99999, 5000)))).toBeUndefined();
  expect(refusal(restricting(nested(9, 9000), nested(9, 9001))).code).toBe('derivation-ok-restriction');
  const all = (count) => `<xs:all>${Array.from({ length: count }, (_, i) => element(`e${i}`, 0)).join('')}</xs:all>`;
  expect(refusal(restricting(all(60), all(59)))).toBeUndefined();
  expect(refusal(restricting(all(59), all(60))).message).toContain('it allows <e59> at the start');
});

test.each([
  [`<xs:sequence>${element('a', 0)}${element('a')}</xs:sequence>`, true],
  [`<xs:sequence>${element('a', 2, 2)}${element('a')}</xs:sequence>`, false],
  [`<xs:sequence>${element('a', 0)}<xs:any/></xs:sequence>`, false],
  ['<xs:choice><xs:any namespace="urn:a"/><xs:any namespace="##other"/></xs:choice>', true],
])('%s is ambiguous: %s', (content, isAmbiguous) => {
  expect(refusal(root(content))?.code).toBe(isAmbiguous ? 'cos-nonambig' : undefined);
});

test.each([
  [`<xs:all>${element('a')}${element('b', 0, 2)}</xs:all>`, ['a', 'bab'], ['', 'bbba', 'aa']],
  [
    `<xs:openContent><xs:any processContents="skip"/></xs:openContent><xs:sequence>${element('a')}</xs:sequence>`,
    ['xay', 'aa'],
    ['x'],
  ],
  [
    `<xs:openContent mode="suffix"><xs:any processContents="skip"/></xs:openContent><xs:sequence>${element('a')}</xs:sequence>`,
    ['axa'],
    ['xa'],
  ],
  [
    `<xs:sequence>${element('a')}<xs:any notQName="##definedSibling" processContents="lax"/></xs:sequence>`,
    ['ab'],
    ['aa'],
  ],
])('%s', (content, valid, invalid) => {
  expect([...valid, ...invalid].filter((word) => codes(root(content), children(word)).length === 0)).toEqual(valid);
});

test('one mistake among the children is one problem, and later ones are still found', () => {
  const schema = load(
    root(`<xs:sequence>${element('name')}${element('street')}<xs:element name="zip" type="xs:int"/></xs:sequence>`),
  );
  const said = (content) =>
    problems(schema, `<r>${content}</r>`).map(({ message, notes }) => [message, ...notes].join('; '));
  expect(said('<name/><zip>x</zip>')).toEqual([
    'found <zip> in <r>: expected <street>',
    '<zip> is "x": expected an xs:int',
  ]);
  expect(said('<name/><stret/><zip>1</zip>')).toEqual([
    'found <stret> in <r>: expected <street>; did you mean street?',
  ]);
  expect(said('<name/><extra/><street/><zip>1</zip>')).toEqual(['found <extra> in <r>: expected <street>']);
  expect(said('<name/>')).toEqual(['<r> ends too soon: expected <street>']);
  expect(said('<name xmlns="urn:x"/><street/><zip>1</zip>')[0]).toContain(
    'name must be in no namespace; this one is in the namespace urn:x',
  );
});
