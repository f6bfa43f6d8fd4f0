import { Kind } from '../../../tree/kind.ts';
import { type StyleElement, XSLT_NAMESPACE } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerValueTemplate } from '../attributes.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

export function lowerLiteralResultElement(element: StyleElement, scope: Scope): Expr {
  const { namespaces, excluded } = element.settings;
  const attributes = element.attributes
    .filter(({ name }) => name.uri !== XSLT_NAMESPACE)
    .map((attribute) =>
      ir.make({
        kind: 'leaf',
        nodeKind: Kind.Attribute,
        name: ir.nameConstant(attribute.name),
        value: lowerValueTemplate(element, attribute, scope),
      }),
    );
  return ir.make({
    kind: 'element',
    name: ir.nameConstant(element.name),
    namespaces: ir.scopeConstant(namespaces.bindings().filter(([, uri]) => !excluded.has(uri))),
    inherit: element.flag('inherit-namespaces', element.standard('inherit-namespaces')) ?? true,
    content: ir.sequence([...attributes, lowerSequenceConstructor(element, scope)]),
  });
}
