import { Code, Fault } from '../../diagnostics/codes.ts';
import { type Diagnostic, fail, warning, XsltError } from '../../diagnostics/error.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { lexical } from '../../xml/names.ts';
import { attributeOf, type Element, isAbstract, isElement, tokenOf } from './element.ts';

const RICH = 'icon see fpi';
const LINKABLE = 'role subject';
const MESSAGE = 'name value-of emph dir span';
const DECLARATIONS = 'title p ns param let phase rules pattern group diagnostics properties key';
const PATTERN = [`id name abstract is-a documents role ${RICH}`, 'title p let rule param'];
const ASSERTION = [`test! id flag severity diagnostics properties ${LINKABLE} ${RICH}`, MESSAGE];

/** For each element, its attributes and its children. `!` marks what is required. `key` and `name` are of version 1.5. */
const SYNTAX: Readonly<Record<string, readonly string[]>> = {
  schema: [`id queryBinding defaultPhase schemaVersion schematronEdition version ${RICH}`, DECLARATIONS],
  library: ['id', DECLARATIONS],
  ns: ['prefix! uri!'],
  let: ['name! value as'],
  param: ['name! value as'],
  key: ['name! match path!'],
  phase: [`id! when from ${RICH}`, 'title p let active'],
  active: ['pattern!', 'emph dir span'],
  pattern: PATTERN,
  group: PATTERN,
  rules: [`id ${RICH}`, 'title p rule'],
  rule: [`context id abstract flag severity visit-each ${LINKABLE} ${RICH}`, 'title p let assert report extends key'],
  extends: ['rule href'],
  include: ['href!'],
  assert: ASSERTION,
  report: ASSERTION,
  diagnostics: ['id', 'diagnostic'],
  diagnostic: [`id! role ${RICH}`, MESSAGE],
  properties: ['id', 'property'],
  property: ['id! role scheme', MESSAGE],
  name: ['path'],
  'value-of': ['select!'],
  title: ['id', MESSAGE],
  p: ['id class icon', MESSAGE],
  emph: ['', MESSAGE],
  dir: ['value', MESSAGE],
  span: ['class', MESSAGE],
};

const GRAMMAR = new Map(
  Object.entries(SYNTAX).map(([kind, [attributes, children = '']]) => [
    kind,
    {
      attributes: attributes.replaceAll('!', '').split(' '),
      required: attributes.match(/\S+(?=!)/g) ?? [],
      children: children.split(' ').filter(Boolean),
    },
  ]),
);

/** Checks one of Schematron's own elements, whose inclusions have been replaced. Foreign children are allowed anywhere. */
export function checkElement(element: Element, warn: (diagnostic: Diagnostic) => void): void {
  const { kind, span } = element;
  const tag = lexical(element.name);
  const syntax = GRAMMAR.get(kind);
  if (!syntax) {
    throw new XsltError(Fault.Syntax, `Schematron has no element ${tag}`, span).note(didYouMean(kind, GRAMMAR.keys()));
  }
  for (const { name, span } of element.attributes) {
    if (name.uri !== '' || syntax.attributes.includes(name.local)) continue;
    const hint = didYouMean(name.local, syntax.attributes);
    warn(warning(Fault.Syntax, `${tag} has no attribute ${name.local}, so it is ignored`, span, hint ? [hint] : []));
  }
  for (const name of syntax.required) {
    if (!attributeOf(element, name)) fail(Fault.Syntax, `${tag} needs the attribute ${name}`, span);
  }
  for (const child of element.children) {
    if (!isElement(child) || !GRAMMAR.has(child.kind) || syntax.children.includes(child.kind)) continue;
    const expected = syntax.children.length > 0 ? `: expected ${syntax.children.join(', ')}` : '';
    fail(Fault.Syntax, `${lexical(child.name)} cannot stand in ${tag}${expected}`, child.span);
  }
  checkCombination(element, tag);
}

function checkCombination(element: Element, tag: string): void {
  const { kind, span } = element;
  if (!['true', 'false', undefined].includes(tokenOf(element, 'abstract'))) {
    fail(Fault.Syntax, 'abstract must be true or false', attributeOf(element, 'abstract')?.span);
  }
  if (isAbstract(element) && !attributeOf(element, 'id')) fail(Fault.Syntax, `an abstract ${kind} needs an id`, span);
  if (kind === 'extends' && !attributeOf(element, 'rule') === !attributeOf(element, 'href')) {
    fail(Fault.Syntax, `${tag} needs one of the attributes rule and href`, span);
  }
  const from = kind === 'phase' && attributeOf(element, 'from');
  if (from) fail(Code.Unsupported, 'a phase cannot be kept to a part of the document', from.span);
}
