import type { MapEntry, XMap } from './map.ts';
import { isNumeric } from './numeric.ts';

/** Java's `String.hashCode`. */
function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** Saxon's trie branches on five bits at a time, from the lowest. */
function placeInTrie({ key }: MapEntry): number {
  let hash = isNumeric(key) ? Number(String(key)) | 0 : hashOf(String(key));
  let place = 0;
  for (let level = 0; level < 7; level++, hash >>>= 5) place = place * 32 + (hash & 31);
  return place;
}

/** The number of buckets in Java's `HashMap` is a power of two, and it grows when it is three quarters full. */
function placeInTable({ key }: MapEntry, size: number): number {
  const hash = hashOf(String(key));
  const buckets = Math.max(16, 2 ** Math.ceil(Math.log2(size / 0.75)));
  return (hash ^ (hash >>> 16)) & (buckets - 1);
}

/**
 * A map's entries in the order in which Saxon-HE 12 lists them, if its keys are strings or integers. It keeps an object
 * that was read from JSON in a hash table, and any other map in a trie, where the later of two colliding keys is first.
 */
export function entriesInHashOrder(map: XMap): MapEntry[] {
  const entries = map.isFromJson ? map.entries() : map.entries().toReversed();
  return entries
    .map((entry) => ({ entry, place: map.isFromJson ? placeInTable(entry, map.size) : placeInTrie(entry) }))
    .sort((a, b) => a.place - b.place)
    .map(({ entry }) => entry);
}
