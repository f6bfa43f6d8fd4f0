import { fail } from '../../diagnostics/error.ts';
import { type Integer, QName } from '../../xdm/atomic.ts';
import { stringOf } from '../../xdm/atomize.ts';
import { describeItem, describeSequence } from '../../xdm/describe.ts';
import { Closure, FunctionItem } from '../../xdm/function-item.ts';
import { count, first, type Item, type Sequence } from '../../xdm/sequence.ts';
import { atomicSequence, type Signature } from '../../xdm/sequence-type.ts';
import { TypeCheck } from '../../xdm/type-check.ts';
import { expanded, type QualifiedName } from '../../xml/names.ts';
import type { Context } from '../context.ts';
import type { StaticSite } from '../program.ts';

export function closure(signature: Signature, call: Closure['call'], name?: QualifiedName): Closure {
  return new Closure(name ? new QName(name.prefix, name.uri, name.local) : null, signature, call);
}

/** `fn:concat` with more parameters than a generated function can have. */
export function wideConcat(name: QualifiedName, arity: number): Closure {
  const type = atomicSequence('anyAtomicType', '?');
  const check = new TypeCheck(type, 'XPTY0004', 'an argument of concat()');
  const call = (...args: Sequence[]): string => args.map((arg) => stringOf(first(check.convert(arg)))).join('');
  return closure({ parameters: new Array(arity).fill(type), result: atomicSequence('string') }, call, name);
}

/** Checks what a dynamic call is about to call. */
export function functionOfArity(callee: Sequence, arity: number): FunctionItem {
  const item = callee instanceof FunctionItem ? callee : count(callee) === 1 ? first(callee) : null;
  if (!(item instanceof FunctionItem))
    fail('XPTY0004', `only a function can be called, not ${describeSequence(callee)}`);
  if (item.arity === arity) return item;
  return fail('XPTY0004', `${describeItem(item)} cannot take ${arity} argument${arity === 1 ? '' : 's'}`);
}

/** Fixes the arguments that are not `undefined` (XPath 3.1, 3.1.5.1). */
export function partiallyApply(target: FunctionItem, fixed: readonly (Sequence | undefined)[]): Closure {
  const parameters = target.signature.parameters.filter((_, i) => fixed[i] === undefined);
  return new Closure(null, { parameters, result: target.signature.result }, (...given) => {
    let next = 0;
    return target.call(...fixed.map((argument) => (argument === undefined ? given[next++] : argument)));
  });
}

/** `fn:function-lookup`: the value that a named function reference would have in the place of the call. */
export function lookupFunction(
  context: Context,
  site: StaticSite,
  name: QName,
  arity: Integer,
  [item, position, size]: readonly [Item | null, number, number],
): Item | null {
  const reference =
    arity < 0 ? undefined : context.run.link.libraries.compiler().lookup(expanded(name), Number(arity), site);
  return reference ? first(reference(item, position, size, context)) : null;
}
