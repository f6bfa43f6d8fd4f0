import type { XNode } from '../tree/node.ts';
import type { XArray } from '../xdm/array.ts';
import type { Integer } from '../xdm/atomic.ts';
import type { Decimal } from '../xdm/decimal.ts';
import type { FunctionItem } from '../xdm/function-item.ts';
import type { XMap } from '../xdm/map.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { CallTraits } from './traits.ts';

/** The results that a signature can name, each with what the function must return for that. */
interface Results {
  // biome-ignore-start lint/suspicious/noConfusingVoidType: these are return types
  nothing: void;
  /** It writes any items to the output that it is given. */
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
  /** Its static type depends on the arguments, so each call says it. */
  varies: unknown;
}

export type ResultName = keyof Results;

/** What is declared of a runtime function that the intermediate form can call. Its parameters are its own. */
export interface Signature<Result extends ResultName = ResultName> extends CallTraits {
  readonly result: Result;
  /**
   * The units of the stylesheet that it calls by itself. They can reach the input through global variables, whatever
   * it is given. One that has no `sight` is taken to call anything.
   */
  readonly runs?: 'keys' | 'accumulators' | 'rules' | 'anything';
  /**
   * When it calls the function that it is given, where that matters to streaming: `once`, straight away, to build a
   * tree of what it writes; or `per group`, later, on the items that the object which it returns has been given.
   */
  readonly calls?: 'once' | 'per group';
  /** It keeps its item until the group that the item joins has ended. */
  readonly groups?: boolean;
}

type ResultsFor<Returned> = { [Name in ResultName]: [Returned] extends [Results[Name]] ? Name : never }[ResultName];

/** A table of signatures for some of a module's functions. A name that it lacks, or a wrong result, is a type error. */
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
