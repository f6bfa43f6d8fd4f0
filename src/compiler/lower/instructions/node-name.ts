import { type NamedKind, nodeName } from '../../../runtime/instructions/node-names.ts';
import { Kind } from '../../../tree/kind.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerValueTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';

/** The `Name` that an instruction gives its node. A bad name is a dynamic error, even if it is written out. */
export function lowerNodeName(kind: NamedKind, element: StyleElement, scope: Scope): Expr {
  const { namespaces } = element.settings;
  const text = lowerValueTemplate(element, element.required('name'), scope);
  const namespace = lowerOptionalTemplate(element, 'namespace', scope);
  if (text.kind === 'literal' && (!namespace || namespace.kind === 'literal')) {
    const name = nodeName(kind, String(text.value), namespace && String(namespace.value), namespaces);
    if (!('code' in name)) return ir.nameConstant(name);
  }
  const names = ir.constant('computedNames', [kind, namespace ? [] : namespaces.bindings()]);
  const method = kind === Kind.Element ? 'ComputedNames.resolveElement' : 'ComputedNames.resolve';
  return ir.call(method, [names, ir.ref(scope.context), text, namespace ?? ir.absent()]);
}
