import type { XNode } from '../tree/node.ts';
import type { XArray } from '../xdm/array.ts';
import type { Integer } from '../xdm/atomic.ts';
import type { Decimal } from '../xdm/decimal.ts';
import type { FunctionItem } from '../xdm/function-item.ts';
import type { XMap } from '../xdm/map.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { CallTraits } from './traits.ts';

/** The result types that a signature can name, each with the TypeScript type that the function must then return. */
interface Results {
  // biome-ignore-start lint/suspicious/noConfusingVoidType: these are return types
  nothing: void;
  /** The function writes its items to the output that it is given. */
  written: void;
  // biome-ignore-end lint/suspicious/noConfusingVoidType: these are return types
  never: never;
  boolean: boolean;
  string: string;
  integer: Integer;
  decimal: Decimal;
  double: number;
  map: XMap;
  array: XArray;
  function: FunctionItem;
  document: XNode;
  items: Sequence;
  /** A JavaScript value that generated code only passes on, or takes a field of. */
  host: unknown;
  /** The static type depends on the arguments, so the compiler states it at each call. */
  varies: unknown;
}

export type ResultName = keyof Results;

/**
 * What the compiler is told about a runtime function that the IR can call. The parameter types come from the function
 * itself.
 */
export interface Signature<Result extends ResultName = ResultName> extends CallTraits {
  readonly result: Result;
  /**
   * Which of the stylesheet's units the function calls. Those can reach the input through global variables, whatever
   * the arguments are. A function with no `sight` is assumed to call anything.
   */
  readonly runs?: 'keys' | 'accumulators' | 'rules' | 'anything';
  /**
   * When the function calls its callback, where that matters to streaming. `once` means straight away, to build a tree
   * of what the callback writes. `per group` means later, on the items that have been added to the object that it
   * returns.
   */
  readonly calls?: 'once' | 'per group';
  /** The function keeps its item until the group that the item joins has ended. */
  readonly groups?: boolean;
}

type ResultsFor<Returned> = { [Name in ResultName]: [Returned] extends [Results[Name]] ? Name : never }[ResultName];

/** A table of signatures for some of a module's functions. An unknown name or a wrong result is a type error. */
export type Signatures<Module> = {
  readonly [Name in keyof Module]?: Module[Name] extends (...args: never) => infer Returned
    ? Signature<ResultsFor<Returned>>
    : never;
};

/** The methods of a class as functions, named `Class.method`, that take the object first. */
export type Methods<Class extends string, Instance> = {
  [Name in keyof Instance & string as `${Class}.${Name}`]: Instance[Name] extends (
    ...args: infer Args
  ) => infer Returned
    ? (self: Instance, ...args: Args) => Returned
    : never;
};
