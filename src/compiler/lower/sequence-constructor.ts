import { expanded } from '../../xml/names.ts';
import * as ir from '../ir/build.ts';
import type { Expr, Variable } from '../ir/expr.ts';
import { StyleElement, type StyleNode, type StyleText } from '../xslt/style-element.ts';
import { lowerValueTemplate } from './attributes.ts';
import { lowerVariableValue } from './declarations/variable.ts';
import { withConditionalContent } from './instructions/conditional-content.ts';
import { lowerInstruction } from './instructions/index.ts';
import { packageOf } from './packages/package.ts';
import type { Scope } from './scope.ts';

export function lowerText(parent: StyleElement, { text, span }: StyleText, scope: Scope): Expr {
  return parent.settings.expandText ? lowerValueTemplate(parent, { value: text, span }, scope) : ir.string(text);
}

/** Lowers an element's content, or some of it. A variable is in scope for the nodes that follow it. */
export function lowerSequenceConstructor(
  parent: StyleElement,
  outer: Scope,
  nodes: readonly StyleNode[] = parent.children,
): Expr {
  const { compilation } = packageOf(outer);
  const bindings: { before: Expr[]; variable: Variable; value: Expr }[] = [];
  let items: Expr[] = [];
  let scope = outer;
  for (const node of nodes) {
    if (!(node instanceof StyleElement)) {
      items.push(compilation.attempt(node.span, () => ir.text(lowerText(parent, node, scope))));
    } else if (node.is('variable')) {
      const name = node.declaredName;
      const value = compilation.attempt(node.span, () => lowerVariableValue(node, scope));
      const variable = ir.writtenVariable(name.local, value);
      bindings.push({ before: items, variable, value });
      items = [];
      scope = scope.withLocal(expanded(name), variable);
    } else {
      items.push(compilation.attempt(node.span, () => lowerInstruction(node, scope)));
    }
  }
  const content = bindings.reduceRight(
    (body, { before, variable, value }) => ir.sequence([...before, ir.bind(variable, value, body)]),
    ir.sequence(items),
  );
  return withConditionalContent(nodes, content);
}
