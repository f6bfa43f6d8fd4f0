import { type NamedKind, nodeName } from '../../../runtime/instructions/node-names.ts';
import { Kind } from '../../../tree/kind.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import type { NamespaceScope } from '../../../xml/namespaces.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerValueTemplate } from '../attributes.ts';
import type { Scope } from '../scope.ts';

function withPrefixFrom(namespaces: NamespaceScope, name: QualifiedName): QualifiedName {
  const prefixes = namespaces.bindings().flatMap(([prefix, uri]) => (prefix !== '' && uri === name.uri ? prefix : []));
  return { ...name, prefix: name.prefix || (prefixes.sort()[0] ?? '') };
}

/** The `Name` that an instruction gives its node. A bad name is a dynamic error, even if it is written out. */
export function lowerNodeName(kind: NamedKind, element: StyleElement, scope: Scope): Expr {
  const { namespaces } = element.settings;
  const text = lowerValueTemplate(element, element.required('name'), scope);
  const namespace = lowerOptionalTemplate(element, 'namespace', scope);
  if (text.kind === 'literal' && (!namespace || namespace.kind === 'literal')) {
    const name = nodeName(kind, String(text.value), namespace && String(namespace.value), namespaces);
    const takesPrefix = kind === Kind.Attribute && scope.dialect.takesPrefixFromStylesheet;
    if (!('code' in name)) return ir.nameConstant(takesPrefix ? withPrefixFrom(namespaces, name) : name);
  }
  const names = ir.constant('computedNames', [kind, namespace ? [] : namespaces.bindings()]);
  const method = kind === Kind.Element ? 'ComputedNames.resolveElement' : 'ComputedNames.resolve';
  return ir.call(method, [names, ir.ref(scope.context), text, namespace ?? ir.absent()]);
}
