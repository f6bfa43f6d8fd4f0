import { XsltError } from '../../diagnostics/error.ts';
import { ANY_SIMPLE_TYPE } from '../components/built-in-types.ts';
import type { AttributeDeclaration, AttributeUse } from '../components/declarations.ts';
import { type SchemaName, shortName, XSI_NAMESPACE } from '../components/names.ts';
import type { Attributes } from '../components/types.ts';
import type { Wildcard } from '../components/wildcard.ts';
import { constraintKey } from '../values/parse-value.ts';
import { type Builder, localName, requireSimple } from './builder.ts';
import type { SchemaElement } from './schema-element.ts';
import { checkValueConstraint, valueConstraintOf } from './value-constraint.ts';
import { buildWildcard } from './wildcard.ts';

export interface WrittenAttributes extends Attributes {
  readonly attributeUses: Map<SchemaName, AttributeUse>;
  readonly prohibited: ReadonlySet<SchemaName>;
}

export function globalAttribute(element: SchemaElement, builder: Builder): AttributeDeclaration {
  return builder.once(element, () => {
    const declaration = declare(element, builder.intern(element.name), builder);
    declaration.name.attribute = declaration;
    return declaration;
  });
}

function declare(element: SchemaElement, name: SchemaName, builder: Builder): AttributeDeclaration {
  if (name.local === 'xmlns') throw element.error('no-xmlns', 'no attribute can be named xmlns', 'name');
  if (name.uri === XSI_NAMESPACE)
    throw element.error('no-xsi', `no attribute can be declared in ${XSI_NAMESPACE}`, 'name');
  const type = requireSimple(builder.typeOf(element, 'type', 'src-attribute.4') ?? ANY_SIMPLE_TYPE, element, 'type');
  const constraint = valueConstraintOf(element);
  if (constraint) builder.checks.push(() => checkValueConstraint(constraint, type, 'a-props-correct.2'));
  return { name, type, constraint, isInheritable: element.flag('inheritable') ?? false };
}

function referenced(element: SchemaElement, builder: Builder): AttributeDeclaration {
  for (const other of ['name', 'form', 'type', 'targetNamespace']) element.forbidBoth('src-attribute.3', 'ref', other);
  if (element.children.length > 0)
    throw element.children[0].error('src-attribute.3.2', 'a reference cannot have a type inside it');
  const name = element.resolve(element.token('ref') as string);
  const builtIn = name.uri === XSI_NAMESPACE ? builder.schema.globalAttribute(name) : undefined;
  return builtIn ?? globalAttribute(builder.definitions.find('attribute', element, 'ref'), builder);
}

function attributeUse(element: SchemaElement, builder: Builder): AttributeUse {
  const use = element.token('use') ?? 'optional';
  if (element.has('default') && use !== 'optional')
    throw element.error('src-attribute.2', `an attribute with a default cannot be ${use}`, 'use');
  if (element.has('fixed') && use === 'prohibited')
    throw element.error('src-attribute.5', 'a prohibited attribute cannot be fixed', 'fixed');
  const own = { isRequired: use === 'required', span: element.span() };
  if (!element.has('ref')) {
    if (!element.has('name')) throw element.error('src-attribute.3.1', 'xs:attribute needs a name or a ref');
    const declaration = declare(element, builder.intern(localName(element)), builder);
    return { ...declaration, declaration, ...own };
  }
  const declaration = referenced(element, builder);
  const constraint = valueConstraintOf(element) ?? declaration.constraint;
  const isInheritable = element.flag('inheritable') ?? declaration.isInheritable;
  const result = { ...declaration, constraint, isInheritable, declaration, ...own };
  if (constraint && constraint !== declaration.constraint) {
    checkValueConstraint(constraint, declaration.type, 'au-props-correct.2');
    if (!keepsFixedValue(result, declaration)) {
      throw new XsltError(
        'au-props-correct.3',
        `the declaration fixes the value at "${declaration.constraint?.text}"`,
        constraint.span,
      );
    }
  }
  return result;
}

export function keepsFixedValue(own: AttributeDeclaration, base: AttributeDeclaration): boolean {
  if (!base.constraint?.isFixed) return true;
  return (
    own.constraint?.isFixed === true &&
    constraintKey(own.type, own.constraint) === constraintKey(base.type, base.constraint)
  );
}

export function addUse(uses: Map<SchemaName, AttributeUse>, use: AttributeUse): void {
  const other = uses.get(use.name);
  if (other && other !== use)
    throw new XsltError('ct-props-correct.4', `the attribute ${shortName(use.name)} is declared twice`, use.span);
  uses.set(use.name, use);
}

/** The attributes among an element's children and in the groups that it refers to, which may refer to each other. */
export function attributesOf(owner: SchemaElement, builder: Builder, defaultGroup?: SchemaElement): WrittenAttributes {
  const attributeUses = new Map<SchemaName, AttributeUse>();
  const prohibited = new Set<SchemaName>();
  let attributeWildcard: Wildcard | undefined;
  const visited = new Set<SchemaElement>();
  const pending = defaultGroup ? [defaultGroup, owner] : [owner];
  for (let group = pending.pop(); group; group = pending.pop()) {
    if (visited.size === visited.add(group).size) continue;
    builder.spend(group.children.length, owner);
    for (const child of group.all('attribute')) {
      const use = builder.once(child, () => attributeUse(child, builder));
      if (child.token('use') !== 'prohibited') addUse(attributeUses, use);
      else if (group === owner) prohibited.add(use.name);
    }
    const any = group.child('anyAttribute');
    const wildcard = any && builder.once(any, () => buildWildcard(any, builder));
    if (wildcard) attributeWildcard = attributeWildcard?.intersection(wildcard) ?? wildcard;
    for (const child of group.all('attributeGroup').reverse())
      pending.push(builder.definitions.find('attributeGroup', child, 'ref'));
  }
  return { attributeUses, attributeWildcard, prohibited };
}
