/**
 * Estimates function calls, by what each function does with the nodes that it is given. The result of a function that
 * is not named here is unknown.
 */
import { normalizeSpace } from '../../xml/characters.ts';
import { expanded, type QualifiedName } from '../../xml/names.ts';
import { FN_NAMESPACE, type SyntaxOf } from '../xpath/syntax.ts';
import { behind, computedFrom, countedFrom, type Estimate, exactly, NOTHING, UNKNOWN } from './estimate.ts';
import { rootOf } from './expressions.ts';
import type { NodeClass } from './input-model.ts';
import { enumerationOf } from './keys.ts';
import { pass, type Scope } from './scope.ts';

/** The flow's cell for the arguments of calls whose function is known only at run time, and so may be any. */
export const ANY_ARGUMENT = 'argument';
/** The flow's cell for the documents that are searched by a key whose name is known only at run time. */
export const ANY_KEY = 'key';

const GIVE_THEIR_ARGUMENT = /^(data|string|reverse|unordered|distinct-values|zero-or-one|one-or-more|exactly-one)$/;
const GIVE_SOME_OF_IT = /^(head|tail|subsequence|remove|outermost|innermost)$/;
const IGNORE_VALUES = /^(not|boolean|exists|empty|count|name|local-name|generate-id|position|last|true|false)$/;

export function letEscape(name: QualifiedName, arity: number, scope: Scope): void {
  for (let i = 0; i < arity; i++) pass(`argument ${i} ${expanded(name)}#${arity}`, UNKNOWN, scope);
}

/** Whether normalizing the space of a node's text gives a text that the node could have itself. */
function survivesNormalizing(node: NodeClass): boolean {
  const listed = enumerationOf(node);
  return listed
    ? listed.every(({ text }) => text === normalizeSpace(text))
    : node.valueTypes.every(({ facets }) => facets.whiteSpace?.value === 'collapse');
}

function estimateKey({ args: [name] }: SyntaxOf<'call'>, args: readonly Estimate[], scope: Scope): Estimate {
  const [, values, top = scope.focus] = args;
  const root = rootOf(top, scope);
  // Keys are told apart by their local names alone. That can only make an estimate wider, which is safe.
  const local = name?.kind === 'string' ? name.value.replace(/^.*[:}]/, '') : undefined;
  scope.analysis.flow.write(local === undefined ? ANY_KEY : `key ${local}`, root);
  if (root.classes?.size === 0) return NOTHING;
  const nodes = local === undefined || !root.classes ? UNKNOWN : scope.analysis.flow.read(`keyed ${local}`);
  return behind(nodes, computedFrom([values ?? NOTHING]).tested);
}

function estimateStandardCall(call: SyntaxOf<'call'>, args: readonly Estimate[], scope: Scope): Estimate {
  const { local } = call.name;
  const [first = scope.focus, ...others] = args;
  if (GIVE_THEIR_ARGUMENT.test(local)) return first;
  if (GIVE_SOME_OF_IT.test(local)) return { ...behind(first, computedFrom(others).tested), isPresent: false };
  if (IGNORE_VALUES.test(local)) return countedFrom(args);
  switch (local) {
    case 'normalize-space':
      return first.classes && [...first.classes].every(survivesNormalizing) ? first : computedFrom([first]);
    case 'current':
      return scope.current;
    case 'current-group':
      return scope.group?.members ?? UNKNOWN;
    case 'current-grouping-key':
      return scope.group?.key ?? UNKNOWN;
    case 'root':
      return { ...rootOf(first, scope), isPresent: false };
    case 'id':
    case 'element-with-id': {
      const { classes } = rootOf(others[0] ?? scope.focus, scope);
      return classes ? exactly(scope.analysis.axes.follow(classes, 'descendant')) : UNKNOWN;
    }
    case 'key':
      return estimateKey(call, args, scope);
    case 'function-lookup':
      pass(ANY_ARGUMENT, UNKNOWN, scope);
      return UNKNOWN;
    default:
      return computedFrom([first, ...others]);
  }
}

export function estimateCall(call: SyntaxOf<'call'>, args: readonly Estimate[], scope: Scope): Estimate {
  const { functions, flow } = scope.analysis;
  const name = `${expanded(call.name)}#${args.length}`;
  const isPartial = call.args.includes(undefined);
  if (functions.has(name)) {
    for (const [i, value] of args.entries()) pass(`argument ${i} ${name}`, value, scope);
    return isPartial ? UNKNOWN : flow.read(`result ${name}`);
  }
  return call.name.uri === FN_NAMESPACE && !isPartial ? estimateStandardCall(call, args, scope) : computedFrom(args);
}
