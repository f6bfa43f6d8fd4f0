import type { Definition } from '../../functions/definition.ts';
import type { RuntimeName } from '../../runtime/index.ts';
import type { Link } from '../../runtime/link.ts';
import type { ResultName, Signature } from '../../runtime/signature.ts';
import { type DeclaredName, type RuntimeFunctions, SIGNATURES } from '../../runtime/signatures.ts';
import type { Item } from '../../xdm/sequence.ts';
import { type Callee, Effect, type Expr, type ExprOf, type Giving } from './expr.ts';
import {
  ANY,
  BOOLEAN,
  DOUBLE,
  EMPTY,
  HOST,
  INTEGER,
  Is,
  NEVER,
  one,
  only,
  PUSHED,
  STRING,
  type StaticType,
} from './static-type.ts';

const RESULT_TYPES: Readonly<Record<Exclude<ResultName, 'varies'>, StaticType>> = {
  nothing: EMPTY,
  written: PUSHED,
  never: NEVER,
  boolean: BOOLEAN,
  string: STRING,
  integer: INTEGER,
  decimal: one(Is.Decimal),
  double: DOUBLE,
  map: one(Is.Map),
  array: one(Is.Array),
  function: one(Is.Function),
  document: one(Is.Document),
  items: ANY,
  host: HOST,
};

/** An expression for each of a function's parameters. */
type Givers<Values> = { readonly [Index in keyof Values]: Giving<Values[Index]> };
export type Arguments<Name extends DeclaredName> = Givers<Parameters<RuntimeFunctions[Name]>>;

type ResultOf<Name extends DeclaredName> = (typeof SIGNATURES)[Name]['result'];
type TypeIfItVaries<Name extends DeclaredName> = 'varies' extends ResultOf<Name> ? [type: StaticType] : [];
/** The TypeScript type of a call. It is a `Giving` only for a host value, since XPath items have their `StaticType`. */
type CallOf<Name extends DeclaredName> =
  ResultOf<Name> extends 'host' ? HostValue<ReturnType<RuntimeFunctions[Name]>> : Expr;
type HostValue<Value> = [Value] extends [Item | readonly Item[]] ? Expr : unknown extends Value ? Expr : Giving<Value>;

function calleeNamed(declared: DeclaredName, traits: Signature): Callee {
  const dot = declared.indexOf('.');
  return dot < 0
    ? { from: 'runtime', name: declared as RuntimeName, declared, traits }
    : { from: 'method', name: declared.slice(dot + 1), declared, traits };
}

function callOf(callee: Callee, args: readonly Expr[], type: StaticType): Expr {
  const { creates, acts } = callee.traits;
  const isCreating = creates === 'from values' ? !only(args[args.length - 1].type, Is.Node) : creates;
  const effect = (isCreating || type.pushes ? Effect.Creates : 0) | (acts ? Effect.Acts : 0);
  return { kind: 'call', callee, args, effect, type };
}

/**
 * Calls a runtime function, or as `Class.method` a method of the first argument. Its result, its effect and what it sees
 * are declared in the `signatures.ts` of its folder. Only a result that `varies` is given here; if that type pushes,
 * the function must be passed `output()`, and writes its result instead of returning it.
 */
export function call<Name extends DeclaredName>(
  name: Name,
  args: NoInfer<Arguments<Name>>,
  ...[type]: TypeIfItVaries<Name>
): NoInfer<CallOf<Name>> {
  const traits: Signature = SIGNATURES[name];
  const result = traits.result === 'varies' ? (type as StaticType) : RESULT_TYPES[traits.result];
  return callOf(calleeNamed(name, traits), args as readonly Expr[], result) as CallOf<Name>;
}

/** `key` is how generated code asks the library for the function. */
export function libraryCall(key: string, traits: Definition, args: readonly Expr[], type: StaticType): Expr {
  return callOf({ from: 'library', name: key, traits }, args, type);
}

/** The arguments, if this is a call of that runtime function. */
export function argumentsOf<Name extends DeclaredName>(expr: Expr, name: Name): ArgumentsOf<Name> | undefined {
  return isCallOf(expr, name) ? ((expr as ExprOf<'call'>).args as ArgumentsOf<Name>) : undefined;
}
type ArgumentsOf<Name extends DeclaredName> = Expressions<Parameters<RuntimeFunctions[Name]>>;
type Expressions<Values> = { readonly [Index in keyof Values]: Expr };

export function isCallOf(expr: Expr, name: DeclaredName): boolean {
  return expr.kind === 'call' && expr.callee.from !== 'library' && expr.callee.declared === name;
}

/** The signature of the runtime function that an expression calls, if it calls one. */
export function signatureOf(expr: Expr): Signature | undefined {
  return expr.kind === 'call' && expr.callee.from !== 'library' ? expr.callee.traits : undefined;
}

/** The runtime's functions that take the link and JSON data, or nothing at all. */
type Maker = {
  [Name in keyof RuntimeFunctions]: RuntimeFunctions[Name] extends (link: Link, ...data: never) => unknown
    ? Name
    : never;
}[keyof RuntimeFunctions];
type DataFor<Name extends Maker> = Parameters<RuntimeFunctions[Name]> extends [Link, ...infer Data] ? Data : [];

/**
 * A constant that a runtime function makes once, from the link and some JSON data. The function must not fail. Equal
 * constants of one unit are one object, unless they are `unshared`.
 */
export function constant<Name extends Maker>(
  name: Name,
  args: NoInfer<DataFor<Name>> | [string, number, ...number[]],
  type = HOST,
  unshared = false,
): NoInfer<HostValue<ReturnType<RuntimeFunctions[Name]>>> {
  const expr: Expr = { kind: 'constant', via: 'runtime', name, args, hint: name, unshared, type };
  return expr as HostValue<ReturnType<RuntimeFunctions[Name]>>;
}
