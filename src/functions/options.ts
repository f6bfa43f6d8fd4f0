import { fail } from '../diagnostics/error.ts';
import { quoted } from '../xdm/describe.ts';
import type { XMap } from '../xdm/map.ts';
import { first, type Item, type Sequence } from '../xdm/sequence.ts';
import { atomicSequence, type ItemType } from '../xdm/sequence-type.ts';
import { TypeCheck } from '../xdm/type-check.ts';

/** Reads a function's options by the option parameter conventions (Functions and Operators 3.1, 1.5). */
export class Options {
  constructor(
    private readonly map: XMap | undefined,
    /** The error for a value that has the right type, but is not permitted. */
    private readonly code: string,
  ) {}

  has(name: string): boolean {
    return this.sequence(name) !== undefined;
  }

  sequence(name: string): Sequence | undefined {
    return this.map?.get(name);
  }

  item<T extends Item>(name: string, item: ItemType | undefined): T | undefined {
    const value = this.sequence(name);
    if (value === undefined) return undefined;
    return first(new TypeCheck({ item, occurrence: '' }, 'XPTY0004', `the option "${name}"`).convert(value)) as T;
  }

  boolean(name: string): boolean | undefined {
    return this.item<boolean>(name, atomicSequence('boolean').item);
  }

  string(name: string): string | undefined {
    return this.item(name, atomicSequence('string').item)?.toString();
  }

  oneOf<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const value = this.string(name) as T | undefined;
    if (value === undefined || choices.includes(value)) return value;
    return fail(this.code, `the option "${name}" is ${quoted(value)}, but must be one of: ${choices.join(', ')}`);
  }
}
