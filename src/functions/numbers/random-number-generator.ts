import { encodeUtf8 } from '../../bytes/utf8.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { type Atomic, Double } from '../../xdm/atomic.ts';
import { Closure } from '../../xdm/function-item.ts';
import { XMap } from '../../xdm/map.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { ANY_SEQUENCE, type SequenceType } from '../../xdm/sequence-type.ts';
import { define, type Topic } from '../definition.ts';

const ANY_ITEM: SequenceType = { item: { is: 'item' }, occurrence: '' };
const GENERATOR: SequenceType = {
  item: { is: 'map', key: { is: 'atomic', type: 'string' }, value: ANY_ITEM },
  occurrence: '',
};

/** The generator is SplitMix64: a counter that advances by this step, and whose bits are then mixed. */
const STEP = 0x9e3779b97f4a7c15n;

function mix(state: bigint): bigint {
  const once = BigInt.asUintN(64, (state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
  const twice = BigInt.asUintN(64, (once ^ (once >> 27n)) * 0x94d049bb133111ebn);
  return twice ^ (twice >> 31n);
}

function advance(state: bigint): bigint {
  return BigInt.asUintN(64, state + STEP);
}

/** At least 0, and less than 1. */
function fraction(state: bigint): number {
  return Number(mix(state) >> 11n) / 2 ** 53;
}

function permute(sequence: Sequence, seed: bigint): Item[] {
  const items = [...toArray(sequence)];
  for (let i = items.length - 1, state = seed; i > 0; i--, state = advance(state)) {
    const other = Math.floor(fraction(state) * (i + 1));
    [items[i], items[other]] = [items[other], items[i]];
  }
  return items;
}

function generator(state: bigint): XMap {
  const permutation = { parameters: [ANY_SEQUENCE], result: ANY_SEQUENCE };
  return XMap.of([
    ['number', new Double(fraction(state))],
    ['next', new Closure(null, { parameters: [], result: GENERATOR }, () => generator(advance(state)))],
    ['permute', new Closure(null, permutation, (items) => permute(items, mix(state)))],
  ]);
}

/** With no seed, every call in one run gives the same generator. */
function randomNumberGenerator({ run }: Context, _: StaticSite, seed: Atomic | null): XMap {
  let state = STEP;
  for (const byte of encodeUtf8(String(seed ?? run.environment.now))) state = mix(advance(state) ^ BigInt(byte));
  return generator(state);
}

export const randomFunctions: Topic = () => [
  define(
    'fn:random-number-generator($seed as xs:anyAtomicType? := ()) as map(xs:string, item())',
    randomNumberGenerator,
    { contextual: true },
  ),
];
