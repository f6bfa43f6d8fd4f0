import { warning, XsltError } from '../../diagnostics/error.ts';
import { dialectOf } from '../../dialect/dialect.ts';
import { formatSequenceType } from '../../xdm/describe.ts';
import { allowsEmpty, type SequenceType } from '../../xdm/sequence-type.ts';
import * as ir from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { classesOf, fits, Is } from '../ir/static-type.ts';
import type { WrittenBranch } from '../ir/written-decision.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';
import type { CompilationOptions } from './compilation.ts';
import { convert, type Role } from './conversion.ts';
import { packageOf } from './packages/package.ts';
import type { Scope } from './scope.ts';
import { atomized, withTypedValues } from './typed-values.ts';

const DEFER = 'with --defer-type-errors this is a warning, and fails only if the branch runs';

/** The classes of atomic value that the function conversion rules can turn into the required one. */
function convertibleClasses(required: number): number {
  const numbers = required & (Is.Double | Is.Float) && Is.Numeric;
  return required | Is.Untyped | numbers | (required & Is.String && Is.AnyUri);
}

function canNeverFit(value: Expr, required: SequenceType, statics: SyntaxContext): boolean {
  if (ir.isEmpty(value)) return !allowsEmpty(required);
  const { item } = required;
  const { items, min, max } = (item?.is === 'atomic' ? atomized(value, statics) : value).type;
  if (max === 0 || (min === 0 && allowsEmpty(required))) return false;
  if (!item) return true;
  return (items & (item.is === 'atomic' ? convertibleClasses(classesOf(item)) : classesOf(item))) === 0;
}

/** The typed value of a node may have the type without any conversion. */
function needsNoCheck(value: Expr, required: SequenceType, statics: SyntaxContext): boolean {
  return fits((required.item?.is === 'atomic' ? withTypedValues(value, statics) : value).type, required);
}

/**
 * Whether a branch's type error is only a warning. In a module other than the principal one it is, unless the user has
 * asked to have everything checked, which sets `advise`.
 */
function isDeferred({ isInLibrary }: WrittenBranch, { deferTypeErrors, rules, advise }: CompilationOptions): boolean {
  return deferTypeErrors || dialectOf(rules).defersBranchTypeErrors || (isInLibrary === true && !advise);
}

/** Converts a result to its declared type. If a decision gives the result, the check moves into its branches. */
export function convertResult(value: Expr, required: SequenceType, role: Role, scope: Scope): Expr {
  const { statics } = scope;
  const { options } = packageOf(scope).compilation;
  function inBranch(body: Expr, written: WrittenBranch | undefined): Expr {
    const moved = intoBranches(body);
    if (moved || !written) return moved ?? convert(body, required, role, statics);
    const type = formatSequenceType(required);
    const fails = !written.implicit && canNeverFit(body, required, statics);
    written.typeCheck = { outcome: fails ? 'fails' : needsNoCheck(body, required, statics) ? 'dropped' : 'kept', type };
    if (fails) {
      const message = `${role.role} must be ${type}, which this branch can never give`;
      if (!isDeferred(written, options)) throw new XsltError(role.code, message, written.span).note(DEFER);
      written.warnings.push(message);
      options.warn(warning(role.code, message, written.span));
    }
    return ir.at(written.span, convert(body, required, role, statics));
  }

  /**
   * Moves the conversion into the branches of the decision that gives the result. Undefined if there is no such
   * decision.
   */
  function intoBranches(expr: Expr): Expr | undefined {
    if (expr.kind === 'at' || expr.kind === 'let') {
      const body = intoBranches(expr.body);
      return body && ir.make({ ...expr, body });
    }
    if (expr.kind === 'capture' && expr.as === 'sequence') {
      const content = intoBranches(expr.content);
      return content && ir.make({ ...expr, content });
    }
    if (expr.kind !== 'decision' || !expr.written) return undefined;
    const branches = expr.branches.map((branch) => ({ ...branch, body: inBranch(branch.body, branch.written) }));
    return ir.make({ ...expr, branches, otherwise: inBranch(expr.otherwise, expr.fallback) });
  }

  return intoBranches(value) ?? convert(value, required, role, statics);
}
