import { fail } from '../diagnostics/error.ts';
import type { Integer } from './atomic.ts';

const SAFE = Number.MAX_SAFE_INTEGER;

/** Normalizes a bigint: an `Integer` must be a number whenever it is a safe integer. */
export function toInteger(value: bigint): Integer {
  return value >= -SAFE && value <= SAFE ? Number(value) : value;
}

/** The `Integer` for a finite double that has no fraction. */
export function integerOfWhole(value: number): Integer {
  return value >= -SAFE && value <= SAFE ? value + 0 : BigInt(value);
}

/** The value of digits with an optional sign. */
export function integerOfDigits(digits: string): Integer {
  return digits.length < 16 ? Number(digits) + 0 : toInteger(BigInt(digits));
}

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum >= -SAFE && sum <= SAFE) return sum;
  }
  return toInteger(BigInt(a) + BigInt(b));
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (difference >= -SAFE && difference <= SAFE) return difference;
  }
  return toInteger(BigInt(a) - BigInt(b));
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product >= -SAFE && product <= SAFE) return product + 0;
  }
  return toInteger(BigInt(a) * BigInt(b));
}

export function divisionByZero(): never {
  return fail('FOAR0001', 'division by zero');
}

export function idivIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return (a - (a % b)) / b + 0;
  return toInteger(BigInt(a) / BigInt(b));
}

export function modIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) divisionByZero();
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return toInteger(BigInt(a) % BigInt(b));
}

export function negateInteger(value: Integer): Integer {
  return typeof value === 'number' ? 0 - value : -value;
}
