import { type Diagnostic, warning, XsltError } from '../../diagnostics/error.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { dialectOf } from '../../dialect/dialect.ts';
import { RAISE_VERSION } from '../../dialect/rules.ts';
import { isNCName, trimSpace } from '../../xml/characters.ts';
import { lexical } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { WRITE_VERSION_4 } from '../xpath/syntax.ts';
import { type AttributeSyntax, type ElementSyntax, Grammar } from './grammar.ts';
import { checkNotReserved, type StyleAttribute, type StyleElement } from './style-element.ts';
import { isVersion4Attribute, ONLY_CONDITIONALS } from './version-4.ts';

/** Checks an element's attributes against the grammar, and removes those that the rules say to ignore. */
export function checkAttributes(
  element: StyleElement,
  syntax: ElementSyntax,
  { dialect }: Grammar,
  warn: (diagnostic: Diagnostic) => void,
): void {
  const ownUri = element.isXslt ? '' : XSLT_NAMESPACE;
  const isLenient = dialect.toleratesBadAttributes || element.settings.forwardsCompatible;
  const { attributes } = element;
  for (let i = 0; i < attributes.length; i++) {
    const attribute = attributes[i];
    const { uri, local } = attribute.name;
    if (uri !== ownUri && uri !== XSLT_NAMESPACE) continue;
    const expected = uri === ownUri ? syntax.attributes.get(local) : undefined;
    if (!expected && !isLenient) throw unknownAttribute(element, attribute, syntax, dialect.isVersion1);
    if (!expected && element.settings.version4) {
      const message = `the attribute ${lexical(attribute.name)} of ${lexical(element.name)} is ignored`;
      const note = didYouMean(local, syntax.attributes.keys()) ?? ONLY_CONDITIONALS;
      warn(warning('XTSE0090', message, attribute.span, [note]));
    }
    const wanted = expected && wantedInstead(element, attribute, expected, !dialect.isVersion1);
    if (wanted && (!isLenient || !dialect.isVersion1 || expected.required)) {
      const isLater = dialect.isVersion1 && /^(#\w+|true|false)$/.test(attribute.value);
      const message = `${local} must be ${wanted}, not "${attribute.value}"`;
      throw new XsltError('XTSE0020', message, attribute.span).note(isLater ? RAISE_VERSION : undefined);
    }
    if (!expected || wanted) element.removeAttribute(attribute);
  }
  for (let i = 0; i < syntax.required.length; i++) {
    const local = syntax.required[i];
    if (!element.attribute(local) && dialect.toleratesBadAttributes) supplyAsXsltproc(element, local);
    element.required(local);
  }
}

/**
 * Supplies a missing attribute that xsltproc does without: a stylesheet's version, or a processing instruction's name.
 */
function supplyAsXsltproc(element: StyleElement, local: string): void {
  if (!element.isModule && !element.is('processing-instruction')) return;
  const supplied = { name: { prefix: '', uri: '', local }, value: element.isModule ? '1.0' : '', span: element.span };
  element.attributes = [...element.attributes, supplied];
}

function unknownAttribute(
  element: StyleElement,
  { name, span }: StyleAttribute,
  { attributes }: ElementSyntax,
  isVersion1: boolean,
): XsltError {
  const message = `${lexical(element.name)} cannot have the attribute ${lexical(name)}`;
  const later = isVersion1
    ? new Grammar(dialectOf('3.0')).syntaxOf(element.isXslt ? element.name.local : '#literal')
    : undefined;
  const raise = isVersion4Attribute(element, name.local) ? WRITE_VERSION_4 : RAISE_VERSION;
  return new XsltError(element.isXslt ? 'XTSE0090' : 'XTSE0805', message, span).note(
    later?.attributes.has(name.local) ? raise : didYouMean(name.local, attributes.keys()),
  );
}

/** What the value should have been, if it is wrong. */
function wantedInstead(
  element: StyleElement,
  attribute: StyleAttribute,
  { type, isTemplate }: AttributeSyntax,
  isVersion3: boolean,
): string | undefined {
  if (type === '' || (isTemplate && attribute.value.includes('{'))) return undefined;
  const value = trimSpace(attribute.value);
  switch (type) {
    case 'boolean':
      return (isVersion3 ? /^(yes|true|1|no|false|0)$/ : /^(yes|no)$/).test(value) ? undefined : '"yes" or "no"';
    case 'char':
      return [...attribute.value].length === 1 ? undefined : 'one character';
    case 'ncname':
      return isNCName(value) ? undefined : 'a name without a prefix';
    case 'qnames':
      element.qnames(attribute);
      return undefined;
    case 'qname':
    case 'declared': {
      if (!element.isName(value)) return 'a name';
      const name = attribute.name.local === 'name' ? element.declaredName : element.qname(attribute);
      const isInitial = element.is('template') && name.uri === XSLT_NAMESPACE && name.local === 'initial-template';
      if (type === 'declared' && isVersion3 && !isInitial) checkNotReserved(name, attribute.span);
      return undefined;
    }
    default:
      return type.split('|').includes(value) ? undefined : `one of ${type.replaceAll('|', ', ')}`;
  }
}
