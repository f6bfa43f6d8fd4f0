import { describe, expect, it } from 'vitest';
import { dialectOf } from '../../../src/dialect/dialect.ts';
import { installKernel } from '../../../src/xml/kernel/installation.ts';
import { loadKernel } from '../../../src/xml/kernel/load.ts';
import { Random } from '../../hardening/random.ts';
import { documentOf, inChunks } from '../events.ts';
import { damaged, documentFrom } from './documents.ts';
import { outcomeOf, READINGS } from './readings.ts';

const SEED = 1998;
const pool = loadKernel();
const [asTree, , asEvents] = READINGS;

/** Reads with the kernel and without it. Returns the outcome, and how many of the bytes the kernel read. */
function readBothWays(reading, open, options) {
  installKernel(undefined);
  const expected = outcomeOf(reading, open(), options);
  let byKernel = 0;
  const counting = (input, ...rest) => {
    const reader = pool.reader(input, ...rest);
    const read = reader.read.bind(reader);
    reader.read = (...state) => {
      const before = input.discarded + input.position;
      const result = read(...state);
      byKernel += input.discarded + input.position - before;
      return result;
    };
    return reader;
  };
  installKernel(() => ({ reader: counting }), true);
  const actual = outcomeOf(reading, open(), options);
  if (actual.join('\n') !== expected.join('\n')) expect(actual).toEqual(expected);
  return { isRefused: expected.at(-1).startsWith('error'), byKernel };
}

function optionsFrom(random) {
  return {
    strips: random.pick([undefined, () => true, ({ local }) => local === 'a']),
    dropsIgnorableSpace: random.oneIn(2),
  };
}

describe('the kernel and the parser agree', () => {
  it('on documents, whole or in pieces', () => {
    let [bytes, byKernel] = [0, 0];
    for (let i = 0; i < 900; i++) {
      const random = new Random(SEED, i);
      const xml = documentFrom(random, 12);
      const sizes = Array.from({ length: 3 }, () => 1 + random.below(300));
      const open = random.oneIn(2) ? () => documentOf(xml) : () => inChunks(xml, sizes);
      const result = readBothWays(READINGS[i % 3], open, optionsFrom(random));
      expect(result.isRefused).toBe(false);
      bytes += xml.length;
      byKernel += result.byKernel;
    }
    expect(byKernel / bytes).toBeGreaterThan(0.4);
  });

  it('on faults, their places, and all that comes before them', () => {
    let refused = 0;
    for (let i = 0; i < 6000; i++) {
      const random = new Random(SEED + 1, i);
      const xml = damaged(random, documentFrom(random, 4));
      const dialect = dialectOf(random.pick(['3.0', 'xsltproc']));
      // Bytes that come after the root's start tag has been read are checked by the kernel too.
      const sizes = [xml.indexOf('urn:q">') + 7 || 1, 1000];
      const open = () => ({ ...inChunks(xml, sizes), dialect });
      if (readBothWays(READINGS[i % 3], open, optionsFrom(random)).isRefused) refused++;
    }
    expect(refused).toBeGreaterThan(3000);
  });

  it('wherever a chunk ends', () => {
    for (let i = 0; i < 24; i++) {
      const random = new Random(SEED + 2, i);
      const whole = documentFrom(random, 5);
      const xml = i % 2 ? damaged(random, whole) : whole;
      const options = optionsFrom(random);
      const root = whole.indexOf('urn:q">') + 7;
      for (let length = 1; root + length < xml.length; length++) {
        readBothWays(READINGS[i % 3], () => inChunks(xml, [root, length, xml.length]), options);
      }
    }
  });

  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
  const record = '<a k="v">é &amp; text</a>\r\n';
  it.each([
    ['a document of many windows', documentFrom(new Random(SEED, 0), 4000)],
    ['a fault after many windows', `<r>${record.repeat(80_000)}<a>é</b></r>`],
    ['a fault far along one line', `<r>${'<a>é</a>'.repeat(30_000)}\uffff</r>`],
    ['the densest markup', `<r>${'<a/>x'.repeat(60_000)}</r>`],
    ['deep nesting', `${'<a>x<b/>'.repeat(700)}${'</a>'.repeat(700)}`],
    ['more names than it can hold', `<r>${times(6000, (i) => `<a${i} b${i}=""/>`)}</r>`],
    ['more long names than it can hold', `<r>${times(1500, (i) => `<${'a'.repeat(100)}${i}/>`)}</r>`],
    ['more scopes than it can hold', `<r>${times(3000, (i) => `<p${i % 99}:a xmlns:p${i % 99}="urn:${i}"/>`)}</r>`],
    ['a tag with many attributes', `<r>${record}<a${times(400, (i) => ` a${i}=""`)}/></r>`],
    ['a text longer than its window', `<r>${record}<a>${'é.'.repeat(200_000)}</a>${record}</r>`],
  ])('on %s', (_title, xml) => {
    for (const reading of READINGS) expect(readBothWays(reading, () => documentOf(xml)).byKernel).toBeGreaterThan(0);
  });
});

describe('loading the kernel', () => {
  const large = `<r>${'<a>text</a>'.repeat(50_000)}</r>`;

  it('waits for a document that is worth it', () => {
    let loads = 0;
    installKernel(() => {
      loads++;
      return pool;
    });
    outcomeOf(asTree, documentOf('<r><a/></r>'));
    expect(loads).toBe(0);
    outcomeOf(asTree, documentOf(large));
    expect(loads).toBe(1);
  });

  it('leaves all to the parser where WebAssembly is refused', () => {
    installKernel(() => {
      throw new Error('not allowed');
    });
    expect(outcomeOf(asEvents, documentOf(large))).toHaveLength(150_002);
  });
});

it('a kernel whose question to the host was cut off, as by a full stack, keeps nothing for the next document', () => {
  const cutOff = (...given) => {
    const reader = pool.reader(...given);
    reader.kernel.host = {
      describe() {
        throw new RangeError('Maximum call stack size exceeded');
      },
    };
    return reader;
  };
  readBothWays(asTree, () => documentOf('<r><x/><y/><b/></r>'), {});
  installKernel(() => ({ reader: cutOff }), true);
  expect(() => outcomeOf(asTree, documentOf('<r><b/><b/></r>'), {})).toThrow(RangeError);
  expect(readBothWays(asTree, () => documentOf('<r><b/><b/></r>'), {}).byKernel).toBeGreaterThan(0);
});
