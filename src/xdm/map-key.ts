import type { Atomic } from './atomic.ts';

/** A JavaScript primitive that is `===` for two values just when they are the same key. */
export type KeyIdentity = string | number | bigint | boolean;

export function keyIdentity(key: Atomic): KeyIdentity {
  return typeof key === 'object' ? key.toString() : key;
}
