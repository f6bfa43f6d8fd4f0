import type { QName } from './atomic.ts';
import type { Sequence } from './sequence.ts';
import type { Signature } from './sequence-type.ts';

/** A function as an item. Maps and arrays are functions too. */
export abstract class FunctionItem {
  abstract readonly signature: Signature;

  get name(): QName | null {
    return null;
  }

  get arity(): number {
    return this.signature.parameters.length;
  }

  /** Takes exactly `arity` arguments, and converts them to the parameters' types itself. */
  abstract call(...args: Sequence[]): Sequence;

  /** The members of an array, by which it is atomized. Undefined for maps and other functions. */
  members(): readonly Sequence[] | undefined {
    return undefined;
  }
}

export class Closure extends FunctionItem {
  constructor(
    private readonly functionName: QName | null,
    readonly signature: Signature,
    readonly call: (...args: Sequence[]) => Sequence,
  ) {
    super();
  }

  override get name(): QName | null {
    return this.functionName;
  }
}
