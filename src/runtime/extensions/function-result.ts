import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { type Sequence, toArray } from '../../xdm/sequence.ts';

/** What `func:result` has given in one call of a `func:function`. */
class FunctionResult {
  value: Sequence | undefined = undefined;

  set(value: Sequence): void {
    if (this.value !== undefined) fail(Code.BadFunctionResult, 'a function gives more than one func:result');
    this.value = value;
  }
}

export function newFunctionResult(): FunctionResult {
  return new FunctionResult();
}

/** The value of a call, once its body has run. `written` is what the body wrote, which should be nothing. */
export function functionResult(result: FunctionResult, written: Sequence): Sequence {
  if (toArray(written).some((item) => !(item instanceof XNode && item.kind === Kind.Text && item.stringValue === '')))
    fail(Code.BadFunctionResult, 'a func:function can make nodes only inside func:result or a variable');
  return result.value === undefined ? '' : result.value;
}
