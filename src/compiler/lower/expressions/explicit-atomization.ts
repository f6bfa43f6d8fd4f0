import { dialectOf } from '../../../dialect/dialect.ts';
import type { FunctionLibrary } from '../../../functions/library.ts';
import { XS_NAMESPACE } from '../../../xdm/atomic-type.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import { FN_NAMESPACE, type Syntax, type SyntaxOf } from '../../xpath/syntax.ts';
import { signatureOf } from './signature.ts';

/** The name of the variable that holds the atomizing function. No expression can write this name. */
export const ATOMIZER: QualifiedName = { prefix: '', uri: '{', local: 'atomize' };

const ATOMIZING: readonly Syntax['kind'][] = [
  'generalComparison',
  'valueComparison',
  'arithmetic',
  'range',
  'unary',
  'cast',
  'concat',
];
/** The parts of a syntax node that hold no expressions. */
const DATA = ['span', 'nameSpan', 'name', 'type', 'error', 'parameters', 'result'];

/**
 * Rewrites an expression so that all that it atomizes goes through a function, which can give a node its typed value.
 * Generated code by itself takes every node to be untyped.
 */
export function withExplicitAtomization(expression: Syntax, library: FunctionLibrary): Syntax {
  function atomized(operand: Syntax): Syntax {
    const { span, kind } = operand;
    if (kind === 'string' || kind === 'number') return operand;
    return { kind: 'dynamicCall', span, callee: { kind: 'variable', span, name: ATOMIZER }, args: [operand] };
  }

  function takesAtomics(name: QualifiedName, index: number): boolean {
    if (name.uri === XS_NAMESPACE || (name.uri === FN_NAMESPACE && name.local === 'data')) return true;
    return library.find(name, dialectOf('3.0')).some(({ definition }) => {
      const { parameters } = signatureOf(definition);
      return parameters[Math.min(index, parameters.length - 1)]?.type.item?.is === 'atomic';
    });
  }

  function rewriteCall(call: SyntaxOf<'call'>): Syntax {
    const { name, span } = call;
    const args = call.args.length === 0 && name.local === 'data' ? [{ kind: 'context', span } as const] : call.args;
    return {
      ...call,
      args: args.map(
        (arg, i) => arg && (takesAtomics(name, i) ? atomized(rewrite(arg) as Syntax) : (rewrite(arg) as Syntax)),
      ),
    };
  }

  function rewrite(part: unknown, isAtomized = false): unknown {
    if (Array.isArray(part)) return part.map((each) => rewrite(each, isAtomized));
    if (typeof part !== 'object' || part === null || 'is' in part) return part;
    const syntax = part as Syntax;
    const rewriteEntry = ([key, value]: [string, unknown]): unknown[] => [
      key,
      DATA.includes(key) ? value : rewrite(value, ATOMIZING.includes(syntax.kind)),
    ];
    const rewritten =
      syntax.kind === 'call' ? rewriteCall(syntax) : Object.fromEntries(Object.entries(part).map(rewriteEntry));
    return isAtomized ? atomized(rewritten) : rewritten;
  }

  return rewrite(expression) as Syntax;
}
