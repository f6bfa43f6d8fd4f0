import type { Definition } from '../../../functions/definition.ts';
import type { LibraryEntry } from '../../../functions/library.ts';
import { CODEPOINT_URI } from '../../../xdm/collation.ts';
import { allowsMany, type SequenceType, type Signature } from '../../../xdm/sequence-type.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { countFits, Is, only, type StaticType, staticTypeOf, typed } from '../../ir/static-type.ts';
import { initialContext } from '../compilation.ts';
import { compatibleArgument, convert } from '../conversion.ts';
import type { Callable, Scope } from '../scope.ts';
import { atomized } from '../typed-values.ts';
import { lowerExpression } from './expression.ts';
import { INLINE_FUNCTIONS } from './inline-functions.ts';
import { type Parameter, type ParsedSignature, signatureOf } from './signature.ts';

function accepts({ parameters, repeats }: ParsedSignature, arity: number): boolean {
  return arity >= parameters.length
    ? arity === parameters.length || repeats
    : parameters[arity].otherwise !== undefined;
}

export function libraryFunction(name: QualifiedName, arity: number | undefined, scope: Scope): Callable | undefined {
  const entries = scope.surroundings.library.find(name, scope.dialect);
  const entry = entries.find(({ definition }) => arity === undefined || accepts(signatureOf(definition), arity));
  return entry && new LibraryFunction(entry, arity ?? 0);
}

class LibraryFunction implements Callable {
  constructor(
    private readonly entry: LibraryEntry,
    private readonly arity: number,
  ) {}

  get signature(): Signature {
    const { parameters, result } = signatureOf(this.entry.definition);
    return { parameters: Array.from({ length: this.arity }, (_, i) => parameterAt(parameters, i).type), result };
  }

  readonly call: Callable['call'] = (args, scope) => lowerLibraryCall(this.entry, args, scope);
}

function parameterAt(parameters: readonly Parameter[], index: number): Parameter {
  return parameters[Math.min(index, parameters.length - 1)];
}

function lowerLibraryCall({ key, definition }: LibraryEntry, given: readonly Expr[], scope: Scope): Expr {
  const { parameters, result } = signatureOf(definition);
  const prepared: (Expr | undefined)[] = [];
  for (let i = 0; i < given.length || i < parameters.length; i++) {
    const parameter = parameterAt(parameters, i);
    const value = i < given.length ? given[i] : defaultArgument(parameter, scope);
    prepared.push(value && prepare(value, parameter, definition, scope));
  }
  const inline = INLINE_FUNCTIONS.get(definition.name)?.(prepared as Expr[], scope);
  if (inline) return inline;
  const args = prepared.map((value, i) => (value ? pass(value, parameterAt(parameters, i), scope) : ir.absent()));
  const type = resultType(definition, result, prepared[0]);
  return ir.libraryCall(key, definition, [...contextArguments(definition, scope), ...args], type);
}

function contextArguments({ contextual }: Definition, scope: Scope): Expr[] {
  if (!contextual) return [];
  return [contextual === 'current' ? ir.ref(scope.context) : initialContext(scope), ir.data(scope.site)];
}

function defaultArgument({ otherwise, isCollation }: Parameter, scope: Scope): Expr | undefined {
  if (otherwise !== undefined && otherwise !== 'absent') return lowerExpression(otherwise, scope);
  const { defaultCollation } = scope.statics;
  return isCollation && defaultCollation !== CODEPOINT_URI ? ir.string(defaultCollation) : undefined;
}

function isAtomic({ item }: SequenceType, ...types: string[]): boolean {
  return item?.is === 'atomic' && types.includes(item.type);
}

/** Converts an argument to its parameter's type. */
function prepare(value: Expr, { name, type }: Parameter, definition: Definition, scope: Scope): Expr {
  let argument = scope.statics.backwardsCompatible ? compatibleArgument(value, type, scope.statics) : value;
  if (scope.dialect.hasXPath1Values && isAtomic(type, 'anyAtomicType') && !allowsMany(type)) return value;
  if (isAtomic(type, 'string') && !allowsMany(type)) {
    // An implementation gets a bare string either way, so an untyped value needs no cast.
    argument = atomized(argument, scope.statics);
    if (only(argument.type, Is.Textual) && countFits(argument.type, type)) return argument;
  }
  return convert(
    argument,
    type,
    { code: 'XPTY0004', role: `$${name} of ${definition.name.replace('fn:', '')}()` },
    scope.statics,
  );
}

/** Puts a converted argument in the JavaScript form that `Definition` promises. */
function pass(value: Expr, { type, isCollation }: Parameter, scope: Scope): Expr {
  if (isCollation) return ir.call('collationFor', [ir.bare(value), ir.data(scope.statics.baseUri)]);
  const isBare = isAtomic(type, 'string', 'integer', 'double');
  if (!allowsMany(type)) return isBare ? ir.bare(value) : value;
  return type.item?.is === 'item' ? value : ir.call(isBare ? 'bareValues' : 'toArray', [value]);
}

function resultType({ ordered, selects }: Definition, result: SequenceType, source: Expr | undefined): StaticType {
  const declared = staticTypeOf(result);
  if (selects && source)
    return typed(source.type.items, declared.min, declared.max, { declared: source.type.declared });
  // No library function gives a string or an integer of a derived type unless it says so.
  const plain = isAtomic(result, 'string', 'integer') ? declared.items & (Is.String | Is.Integer) : declared.items;
  return typed(plain, declared.min, declared.max, { ordered, declared: declared.declared });
}
