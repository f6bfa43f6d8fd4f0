import * as ir from '../../ir/build.ts';
import { type Branch, type Expr, Variable } from '../../ir/expr.ts';
import { Is, one } from '../../ir/static-type.ts';
import type { Dispatcher } from './dispatch.ts';
import type { Mode } from './mode.ts';

/** What a mode does with an item that no rule matches (XSLT 3.0, 6.7). */
export function lowerBuiltInRule(mode: Mode, dispatcher: Dispatcher): Expr {
  const rule = lowerRuleSet(mode, dispatcher);
  if (mode.properties['warning-on-no-match'] !== 'yes') return rule;
  return ir.sequence([lowerWarning(dispatcher, 'XTDE0555', 'no template rule matches an item'), rule]);
}

export function lowerWarning({ unit }: Dispatcher, code: string, message: string): Expr {
  return ir.call('warnAboutRules', [ir.ref(unit.context), ir.string(code), ir.string(message)]);
}

function lowerRuleSet(mode: Mode, { unit, item, parameters }: Dispatcher): Expr {
  const when = (kinds: number, body: (node: Expr) => Expr): Branch => {
    const node = new Variable('node', one(kinds));
    return { test: ir.isNode(ir.ref(item), [{ kinds }]), body: ir.bind(node, ir.ref(item), body(ir.ref(node))) };
  };
  const applyTo = (items: Expr): Expr => {
    const loop = ir.loopOver(items);
    const args = [loop.item, loop.position, loop.size, unit.context, parameters].map(ir.ref);
    return ir.forEach(loop, mode.apply(args));
  };
  const applyToChildren = (node: Expr): Expr => applyTo(ir.axis(node, 'child'));
  const applyToContent = (node: Expr): Expr =>
    ir.sequence([applyTo(ir.axis(node, 'attribute')), applyToChildren(node)]);
  const copy = (operand: Expr, content: Expr): Expr =>
    ir.make({
      kind: 'copy',
      operand,
      copyNamespaces: true,
      inherit: true,
      preserves: mode.owner.compilation.options.schema?.isAware,
      content,
    });
  const copyText = (value: Expr): Expr => ir.text(ir.stringOf(value));
  const hasOtherItems = !mode.owner.dialect.focusIsAlwaysNode;
  const applyToMembers = (): Branch[] => {
    const body = applyTo(ir.call('memberItems', [ir.ref(item)]));
    return hasOtherItems ? [{ test: ir.call('hasMembers', [ir.ref(item)]), body }] : [];
  };

  switch (mode.properties['on-no-match']) {
    case 'deep-copy':
      return ir.call('deepCopy', [ir.output(), ir.ref(item)]);
    case 'shallow-copy':
      return ir.decision([when(Is.Parent, (node) => copy(node, applyToContent(node)))], copy(ir.ref(item), ir.empty()));
    case 'deep-skip':
      return ir.decision([when(Is.Document, applyToChildren)], ir.empty());
    case 'shallow-skip':
      return ir.decision([when(Is.Parent, applyToContent), ...applyToMembers()], ir.empty());
    case 'fail':
      return ir.raise('XTDE0555', 'no template rule matches an item, and the mode says on-no-match="fail"');
    default: {
      const branches = [when(Is.Parent, applyToChildren), when(Is.Text | Is.Attribute, copyText), ...applyToMembers()];
      if (hasOtherItems) {
        branches.push({ test: ir.call('isAtomicItem', [ir.ref(item)]), body: copyText(ir.ref(item)) });
      }
      return ir.decision(branches, ir.empty());
    }
  }
}
