import type { Dialect } from '../../../dialect/dialect.ts';
import { Kind } from '../../../tree/kind.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import { NamespaceScope, XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerValueTemplate } from '../attributes.ts';
import { lowerAttributeSets } from '../declarations/attribute-set.ts';
import { NamespaceAliases } from '../declarations/namespace-alias.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { ancestorsOf } from './ancestors.ts';
import { validatedElement } from './validation.ts';

type Binding = readonly [prefix: string, uri: string];

function declaredPrefixes({ settings, parent }: StyleElement): string[] {
  const outer = parent?.settings.namespaces ?? NamespaceScope.INITIAL;
  return settings.namespaces === outer ? [] : settings.namespaces.since(outer).map(([prefix]) => prefix);
}

/**
 * xsltproc writes an element's own declarations, then that of its name, then the others from the inside out. It
 * leaves those others out unless the element is a child of its template.
 */
function inXsltprocOrder(
  element: StyleElement,
  name: QualifiedName,
  copied: readonly Binding[],
  dialect: Dialect,
): Binding[] {
  const uris = new Map(copied);
  if (name.uri !== '') uris.set(name.prefix, name.uri);
  const { declaresDefault, defaultUri } = element.settings.namespaces;
  if (dialect.keepsEmptyDefaultNamespace && declaresDefault && defaultUri === '' && !uris.has('')) uris.set('', '');
  const prefixes = [...declaredPrefixes(element), ...(name.uri === '' ? [] : [name.prefix])];
  if (!dialect.copiesUnusedNamespacesOnlyAtTop || element.parent?.is('template')) {
    prefixes.push(...ancestorsOf(element).flatMap(declaredPrefixes), ...uris.keys());
  }
  return [...new Set(prefixes)].flatMap((prefix): Binding[] => {
    const uri = uris.get(prefix);
    return uri === undefined ? [] : [[prefix, uri]];
  });
}

export function lowerLiteralResultElement(element: StyleElement, scope: Scope): Expr {
  const aliases = packageOf(scope).state(NamespaceAliases);
  const name = aliases.elementName(element.name);
  const copied = aliases.namespacesOf(element);
  const keepsOrder =
    !scope.dialect.ordersNamespacesLikeXsltproc ||
    (copied.length === 0 && !element.settings.namespaces.declaresDefault);
  const attributes = element.attributes
    .filter((attribute) => attribute.name.uri !== XSLT_NAMESPACE)
    .map((attribute) =>
      ir.make({
        kind: 'leaf',
        nodeKind: Kind.Attribute,
        name: ir.nameConstant(aliases.attributeName(attribute.name)),
        value: lowerValueTemplate(element, attribute, scope),
      }),
    );
  return validatedElement(element, {
    kind: 'element',
    name: ir.nameConstant(name),
    namespaces: ir.scopeConstant(keepsOrder ? copied : inXsltprocOrder(element, name, copied, scope.dialect)),
    inherit: element.flag('inherit-namespaces', element.standard('inherit-namespaces')) ?? true,
    content: ir.sequence([lowerAttributeSets(element, scope), ...attributes, lowerSequenceConstructor(element, scope)]),
  });
}
