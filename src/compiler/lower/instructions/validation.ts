import { fail, XsltError } from '../../../diagnostics/error.ts';
import type { Validation } from '../../../runtime/linked-schema.ts';
import { Kind } from '../../../tree/kind.ts';
import { XS_NAMESPACE } from '../../../xdm/atomic-type.ts';
import type { NodeType } from '../../../xdm/sequence-type.ts';
import { trimSpace } from '../../../xml/characters.ts';
import { expanded, fromExpanded, type Name, type QualifiedName } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Form, type Giving, Variable } from '../../ir/expr.ts';
import { Is, one, PUSHED, typed } from '../../ir/static-type.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import { linkedSchema } from '../typed-values.ts';

/** The name in a `type` attribute. Any error in it gets the code for a type that does not exist. */
function typeName(element: StyleElement, attribute: StyleAttribute): QualifiedName {
  try {
    return element.qname(attribute, undefined, element.settings.defaultElementNamespace);
  } catch (error) {
    throw error instanceof XsltError ? Object.assign(error, { code: 'XTSE1520' }) : error;
  }
}

function namedType(element: StyleElement, attribute: StyleAttribute): Validation | 'strip' {
  const { schema } = element.settings;
  const name = typeName(element, attribute);
  const isComplex = schema?.types?.isComplexType(name);
  if (!schema?.types?.annotationTest(name))
    fail('XTSE1520', `there is no type named ${attribute.value}`, attribute.span);
  if (isComplex && element.is('attribute')) {
    fail('XTSE1530', `an attribute cannot have the complex type ${attribute.value}`, attribute.span);
  }
  return name.uri === XS_NAMESPACE && name.local === 'untyped' ? 'strip' : (expanded(name) as Validation);
}

/** What an instruction's `type` or `validation` attribute asks for, or else `default-validation` (XSLT 3.0, 25.4). */
export function validationOf(element: StyleElement): Validation | 'strip' | 'preserve' {
  const { schema, defaultValidation } = element.settings;
  const [type, own] = [element.standard('type'), element.standard('validation')];
  const reads = element.is('source-document') || element.is('merge-source');
  const attribute = own ?? (reads ? undefined : defaultValidation);
  const mode = attribute ? (trimSpace(attribute.value) as Validation) : 'strip';
  // With no schema, lax validation finds nothing to check, and there are no annotations to preserve.
  if (!schema?.isAware) return 'strip';
  if (type && own) element.fail('XTSE1505', 'an instruction cannot have both a type and a validation attribute');
  return type ? namedType(element, type) : mode;
}

/** Like `validationOf`, but undefined for `strip` and `preserve`, which validate nothing. */
export function assessmentOf(element: StyleElement): Validation | undefined {
  const validation = validationOf(element);
  return validation === 'strip' || validation === 'preserve' ? undefined : validation;
}

/** What an element is known to be once it has been validated. */
function validatedType({ settings }: StyleElement, validation: Validation, name: Expr): NodeType | undefined {
  const { types } = settings.schema ?? {};
  const [, uri, local] = name.kind === 'constant' ? (name.args as string[]) : [];
  if (validation === 'strict' || validation === 'lax') {
    return local === undefined ? undefined : types?.declarationTest(Kind.Element, { uri, local });
  }
  const type: QualifiedName = fromExpanded(validation);
  return { is: 'node', kind: Kind.Element, uri, local, ...types?.annotationTest(type) };
}

export function validatedElement(element: StyleElement, form: Form<'element'>): Expr {
  const validation = validationOf(element);
  if (!element.settings.schema?.isAware) return ir.make(form);
  // Any element may turn out not to be valid where it is written, and the error should point near it.
  if (validation === 'strip') return ir.at(element.span, ir.make(form));
  if (validation === 'preserve') return ir.at(element.span, ir.make({ ...form, preserves: true }));
  const type = typed(Is.Element, 1, 1, { pushes: true, declared: validatedType(element, validation, form.name) });
  const content = ir.lambda([], ir.make(form), true);
  const args = [linkedSchema(), ir.output(), ir.currentRun(), ir.string(validation), content] as const;
  return ir.at(element.span, ir.call('Schema.element', args, type));
}

/** Adds the validation that the instruction asks for to `attribute`, the code that makes the attribute. */
export function validatedAttribute(element: StyleElement, attribute: Expr): Expr {
  const validation = assessmentOf(element);
  if (!validation) return attribute;
  return ir.inPlace(attribute, (leaf) => {
    const { name, value } = leaf as Form<'leaf'>;
    const args = [linkedSchema(), ir.output(), ir.string(validation), name as Giving<Name>, value] as const;
    return ir.call('Schema.attribute', args, leaf.type);
  });
}

/** Adds the validation that the instruction asks for to `content`, the code that writes a document's children. */
export function validatedDocument(element: StyleElement, content: Expr): Expr {
  const validation = assessmentOf(element);
  if (!validation) return content;
  const args = [
    linkedSchema(),
    ir.output(),
    ir.currentRun(),
    ir.string(validation),
    ir.lambda([], content, true),
  ] as const;
  return ir.at(element.span, ir.call('Schema.document', args, PUSHED));
}

/** Adds the validation that the instruction asks for to `copy`, the code that copies the item `original`. */
export function validatedCopy(element: StyleElement, original: Expr, copy: Expr): Expr {
  const validation = assessmentOf(element);
  if (!validation) return copy;
  const content = ir.lambda([], copy, true);
  const args = [linkedSchema(), ir.output(), ir.currentRun(), ir.string(validation), original, content] as const;
  return ir.call('Schema.copy', args, typed(original.type.items, 1, 1, { pushes: true }));
}

/** A check that fails if a copy that keeps its types would lose the namespaces that its QName values need. */
export function checkPreservable(original: Expr, losesNamespaces: boolean): Expr {
  const check = (node: Expr): Expr => ir.call('Schema.checkPreservable', [linkedSchema(), node]);
  if (losesNamespaces) return check(original);
  // Here only an attribute can fail. An element is not looked into, so it can be copied while it is being streamed.
  const attribute = new Variable('attribute', one(Is.Attribute));
  const isAttribute = ir.isNode(original, [{ kinds: Is.Attribute }]);
  return ir.ifElse(isAttribute, ir.bind(attribute, original, check(ir.ref(attribute))), ir.empty());
}
