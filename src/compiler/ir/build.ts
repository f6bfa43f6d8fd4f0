import type { Span } from '../../diagnostics/span.ts';
import type { Cell, Link } from '../../runtime/link.ts';
import type { Output } from '../../runtime/output.ts';
import type { Run } from '../../runtime/run.ts';
import { Kind } from '../../tree/kind.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';
import type { Name, QualifiedName } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { call } from './call.ts';
import {
  type Branch,
  type Expr,
  type ExprOf,
  type Form,
  type Giving,
  type Loop,
  type NodeTest,
  type Unit,
  type ValueOf,
  Variable,
} from './expr.ts';
import { inferType, type SelfTyped } from './infer.ts';
import { BOOLEAN, DOUBLE, HOST, INTEGER, Is, isOne, itemOf, only, STRING, type StaticType } from './static-type.ts';

export { call, constant, libraryCall } from './call.ts';

/** Completes a node with its static type. The functions below also simplify what they can see at once. */
export function make(form: Exclude<Form, { kind: SelfTyped }>): Expr {
  const expr = form as Form & { type: StaticType };
  expr.type = inferType(form);
  return expr;
}

const NOTHING = make({ kind: 'sequence', items: [] });
const ABSENT = make({ kind: 'data', value: undefined });

export const empty = (): Expr => NOTHING;
export const string = <const Text extends string>(value: Text): Giving<Text> => ({
  kind: 'literal',
  value,
  type: STRING,
});
export const bool = (value: boolean): Giving<boolean> => ({ kind: 'literal', value, type: BOOLEAN });
export const integer = <Value extends number | bigint>(value: Value): Giving<Value> => ({
  kind: 'literal',
  value,
  type: INTEGER,
});
export const double = (value: number): Expr => ({ kind: 'literal', value, type: DOUBLE });
export const data = <Value>(value: Value): Giving<Value> => make({ kind: 'data', value });
export const absent = (): Giving<undefined> => ABSENT;
export const output = (): Giving<Output> => make({ kind: 'ambient', name: 'output' });
export const conversions = (): Giving<NumberConversions> => make({ kind: 'ambient', name: 'conversions' });
export const currentRun = (): Giving<Run> => make({ kind: 'ambient', name: 'run' });
export const bare = (operand: Expr): Expr => make({ kind: 'bare', operand });
export const supplied = (operand: Expr): Expr => make({ kind: 'supplied', operand });
export const field = (record: Expr, key: string, type = HOST): Expr => ({ kind: 'field', record, key, type });

export function list<const Values extends readonly Expr[]>(
  values: Values,
): Giving<{ -readonly [Index in keyof Values]: ValueOf<Values[Index]> }> {
  return make({ kind: 'record', keys: undefined, values });
}

export function record<Entries extends Readonly<Record<string, Expr>>>(
  entries: Entries,
): Giving<{ [Key in keyof Entries]: ValueOf<Entries[Key]> }> {
  return make({ kind: 'record', keys: Object.keys(entries), values: Object.values(entries) });
}

export function isEmpty(expr: Expr): boolean {
  return expr.kind === 'sequence' && expr.items.length === 0;
}

export function ref(variable: Variable): Expr {
  variable.reference ??= { kind: 'variable', variable, type: variable.type };
  return variable.reference;
}

export function at(span: Span, body: Expr): Expr {
  const cannotFail = body.kind === 'literal' || body.kind === 'variable' || isEmpty(body);
  return cannotFail || body.kind === 'at' ? body : { kind: 'at', span, body, type: body.type };
}

export function unlocated(expr: Expr): Expr {
  return expr.kind === 'at' ? expr.body : expr;
}

/** Applies a change to an expression, beneath its `at` node if it has one, so that the change sees the real form. */
export function inPlace(expr: Expr, change: (expr: Expr) => Expr): Expr {
  return expr.kind === 'at' ? at(expr.span, change(expr.body)) : change(expr);
}

/** A variable for a value. If the value pushes, the variable holds the captured items, and so does not. */
export function variableFor(name: string, value: Expr): Variable {
  const variable = new Variable(name, value.type.pushes ? { ...value.type, pushes: false } : value.type);
  variable.value = value;
  return variable;
}

/** Like `variableFor`, for a variable that the stylesheet declares. */
export function writtenVariable(name: string, value: Expr): Variable {
  const variable = variableFor(name, value);
  variable.isWritten = true;
  return variable;
}

export function bind(variable: Variable, value: Expr, body: Expr): Expr {
  return { kind: 'let', variable, value, body, type: body.type };
}

/** Evaluates `value` once, and builds a body that may refer to it many times. */
export function using(name: string, value: Expr, body: (value: Expr) => Expr): Expr {
  if (value.kind === 'variable' || value.kind === 'literal') return body(value);
  const variable = variableFor(name, value);
  return bind(variable, value, body(ref(variable)));
}

export function sequence(parts: readonly Expr[]): Expr {
  if (parts.length < 2) return parts.length === 0 ? NOTHING : parts[0];
  const items: Expr[] = [];
  for (const part of parts) {
    if (part.kind !== 'sequence') items.push(part);
    else for (const item of part.items) items.push(item);
  }
  return items.length === 1 ? items[0] : make({ kind: 'sequence', items });
}

/** The variables for a loop over `input`. Those that its body has not used are dropped when the loop is made. */
export function loopOver(input: Expr, name = 'item'): Required<Loop> {
  const item = new Variable(name, itemOf(input.type));
  return { item, position: new Variable('position', INTEGER), size: new Variable('size', INTEGER), input };
}

function usedParts({ item, position, size, input }: Loop): Loop {
  return { item, position: position?.used ? position : undefined, size: size?.used ? size : undefined, input };
}

export function forEach(loop: Loop, body: Expr): Expr {
  const { item, position, size, input } = usedParts(loop);
  if (body.kind === 'variable' && body.variable === item && !input.type.pushes) return input;
  return make({ kind: 'for', item, position, size, input, body });
}

export function map(input: Expr, body: (item: Expr) => Expr): Expr {
  if (input.kind === 'variable' && isOne(input.type, Is.Item)) return body(input);
  const loop = loopOver(input);
  return forEach(loop, body(ref(loop.item)));
}

export function filter(loop: Loop, test: Expr): Expr {
  const { item, position, size, input } = usedParts(loop);
  return make({ kind: 'filter', item, position, size, input, test });
}

export function some(input: Expr, test: (item: Expr) => Expr): Expr {
  const { item } = loopOver(input);
  return make({ kind: 'some', item, input: unordered(input), test: test(ref(item)) });
}

export function itemAt(input: Expr, index: Expr): Expr {
  return make({ kind: 'itemAt', input, index });
}

export function first(input: Expr): Expr {
  return input.type.max < 2 ? input : inPlace(input, (inner) => itemAt(inner, integer(1)));
}

export const count = (input: Expr): Expr => make({ kind: 'count', input });
export const exists = (input: Expr): Expr => make({ kind: 'exists', input: unordered(input) });

export function axis(
  origin: Expr,
  name: ExprOf<'axis'>['axis'],
  tests: readonly NodeTest[] = [{ kinds: Is.Node }],
): Expr {
  return make({ kind: 'axis', origin, axis: name, tests });
}

export function ordered(input: Expr): Expr {
  return input.type.ordered ? input : make({ kind: 'ordered', input });
}

/** The same nodes, for a use to which neither order nor duplicates matter. */
export function unordered(input: Expr): Expr {
  return inPlace(input, (inner) => (inner.kind === 'ordered' ? inner.input : inner));
}

export function isNode(operand: Expr, tests: readonly NodeTest[]): Expr {
  const possible = tests.filter(({ kinds }) => kinds & operand.type.items);
  if (possible.length === 0) return bool(false);
  const anyName = possible.filter(({ uri, local }) => uri === undefined && local === undefined);
  if (
    only(
      operand.type,
      anyName.reduce((all, { kinds }) => all | kinds, 0),
    )
  )
    return bool(true);
  return make({ kind: 'isNode', operand, tests: possible });
}

export function decision(branches: readonly Branch[], otherwise: Expr): Expr {
  return branches.length === 0 ? otherwise : make({ kind: 'decision', branches, otherwise });
}

export function ifElse(test: Expr, body: Expr, otherwise: Expr): Expr {
  return test.kind === 'literal' ? (test.value ? body : otherwise) : decision([{ test, body }], otherwise);
}

/** Joins boolean operands. What follows an operand that decides the outcome is dropped. */
export function logical(operator: 'and' | 'or', parts: readonly Expr[]): Expr {
  const decisive = operator === 'or';
  const operands: Expr[] = [];
  for (const part of parts.flatMap((p) => (p.kind === 'logical' && p.operator === operator ? p.operands : [p]))) {
    if (part.kind !== 'literal') operands.push(part);
    else if (part.value === decisive) return part;
  }
  return operands.length > 1 ? make({ kind: 'logical', operator, operands }) : (operands[0] ?? bool(!decisive));
}

export const and = (...operands: Expr[]): Expr => logical('and', operands);

export function not(operand: Expr): Expr {
  if (operand.kind === 'literal') return bool(!operand.value);
  return operand.kind === 'not' ? operand.operand : make({ kind: 'not', operand });
}

/** The effective boolean value. */
export function truth(value: Expr): Expr {
  return inPlace(value, (operand) => {
    if (isOne(operand.type, Is.Boolean)) return operand;
    if (operand.kind === 'literal' || isEmpty(operand))
      return bool(operand.kind === 'literal' && Boolean(operand.value));
    if (
      operand.kind === 'for' &&
      operand.input.type.max < 2 &&
      !operand.position &&
      !operand.size &&
      !operand.type.pushes
    ) {
      return make({ kind: 'some', item: operand.item, input: operand.input, test: truth(operand.body) });
    }
    return only(operand.type, Is.Node) ? exists(operand) : make({ kind: 'boolean', operand });
  });
}

export function atomize(value: Expr): Expr {
  return only(value.type, Is.Atomic) ? value : inPlace(value, (operand) => make({ kind: 'atomize', operand }));
}

function firstForConversion(operand: Expr): Expr {
  if (operand.kind === 'atomize' && only(operand.operand.type, Is.Node)) return first(operand.operand);
  return only(operand.type, Is.Node) ? first(operand) : operand;
}

/** `string()` of the first item. */
export function stringOf(value: Expr): Expr {
  return inPlace(value, (operand) => {
    if (isOne(operand.type, Is.String)) return operand;
    if (operand.kind === 'capture' && operand.as === 'document') return make({ ...operand, as: 'text' });
    return isEmpty(operand) ? string('') : make({ kind: 'string', operand: firstForConversion(operand) });
  });
}

/** `number()` of the first item. */
export function numberOf(value: Expr): Expr {
  return inPlace(value, (operand) => {
    if (isOne(operand.type, Is.Double)) return operand;
    if (operand.kind === 'literal' && typeof operand.value !== 'string') return double(Number(operand.value));
    return make({ kind: 'number', operand: firstForConversion(operand) });
  });
}

export function concat(strings: readonly Expr[]): Expr {
  const parts: Expr[] = [];
  for (const part of strings.flatMap((each) => (each.kind === 'concat' ? each.parts : [each]))) {
    const last = parts.at(-1);
    if (part.kind === 'literal' && last?.kind === 'literal')
      parts[parts.length - 1] = string(`${last.value}${part.value}`);
    else if (part.kind !== 'literal' || part.value !== '') parts.push(part);
  }
  return parts.length > 1 ? make({ kind: 'concat', parts }) : (parts[0] ?? string(''));
}

/** A dynamic error, raised only if this is evaluated. */
export function raise(code: string, message: string): Expr {
  return call('fail', [string(code), string(message)]);
}

export const invoke = (unit: Unit, args: readonly Expr[]): Expr => ({ kind: 'invoke', unit, args, type: unit.type });

export function lambda(parameters: readonly Variable[], body: Expr, pushes = false): Giving<() => never> {
  return make({ kind: 'lambda', parameters, body, pushes });
}

function linked<Method extends 'name' | 'scope' | 'unit'>(
  name: Method,
  args: Parameters<Link[Method]>,
  hint: string,
): Expr {
  return { kind: 'constant', via: 'link', name, args, hint, type: HOST };
}

export const nameConstant = ({ prefix, uri, local }: QualifiedName): Giving<Name> =>
  linked('name', [prefix, uri, local], local);
export const scopeConstant = (bindings: readonly (readonly [string, string])[]): Giving<NamespaceScope> =>
  linked('scope', [bindings], 'namespaces');
export const cellConstant = (unit: Unit): Giving<Cell> => linked('unit', [unit.id], unit.label ?? 'unit');

export function text(value: Expr, raw = false): Expr {
  return make({ kind: 'leaf', nodeKind: Kind.Text, value, raw });
}

export function capture(as: ExprOf<'capture'>['as'], content: Expr, baseUri?: string): Expr {
  return as === 'sequence' && !content.type.pushes ? content : make({ kind: 'capture', as, baseUri, content });
}
