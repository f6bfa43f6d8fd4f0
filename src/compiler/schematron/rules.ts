/** The content of a rule as XSLT instructions, which write its part of the report. */
import { normalizeSpace } from '../../xml/characters.ts';
import { attributeOf, type Content, childrenOf, type Element, isElement, type Written } from './element.ts';
import { isLenient } from './severity.ts';
import { type Attributes, OWN, type XsltBuilder } from './xslt-builder.ts';

/** Escapes text for use in a value template. */
export function literal(text: string | undefined): string | undefined {
  return text?.replace(/[{}]/g, '$&$&');
}

/** Copies some attributes of a schema's element, for an element of the report. */
export function carried(element: Element, ...names: string[]): Attributes {
  return Object.fromEntries(names.map((name) => [name, literal(attributeOf(element, name)?.value)]));
}

export function plainText({ children }: Element): string {
  return normalizeSpace(children.map((child) => (isElement(child) ? plainText(child) : child.value)).join(''));
}

/** A `let`, as a variable or, if its value can be given from outside, as a parameter. */
export function translateLet(element: Element, as: 'variable' | 'param', make: XsltBuilder): Element {
  const [name, select, type] = ['name', 'value', 'as'].map((local) => attributeOf(element, local));
  const content = select ? [] : element.children.map((child) => embedded(child, element, make));
  return make.xsl(as, element, { name, select, as: type }, content);
}

/**
 * Translates content that a schema embeds: Schematron's own elements become instructions, and the rest stays as XSLT.
 * `rule` is the rule that any assertions in it belong to.
 */
export function embedded(content: Content, rule: Element, make: XsltBuilder): Content {
  if (!isElement(content)) return content;
  if (content.kind === 'let') return translateLet(content, 'variable', make);
  if (content.kind === 'assert' || content.kind === 'report') return translateAssertion(content, rule, make);
  if (content.kind === 'value-of' || content.kind === 'name') return translateValue(content, make);
  return make.copy(
    content,
    content.children.map((child) => embedded(child, rule, make)),
  );
}

export function translateRuleContent(rule: Element, make: XsltBuilder): Content[] {
  return childrenOf(rule, 'let', 'assert', 'report', 'xsl').map((child) => embedded(child, rule, make));
}

function translateAssertion(assertion: Element, rule: Element, make: XsltBuilder): Element {
  const test = attributeOf(assertion, 'test') as Written;
  const subject = attributeOf(assertion, 'subject') ?? attributeOf(rule, 'subject');
  const inherits = !['severity', 'role', 'flag'].some((name) => attributeOf(assertion, name));
  const attributes = {
    ...carried(assertion, 'test', 'id', 'role', 'flag', 'severity', 'see'),
    ...(inherits && isLenient((name) => attributeOf(rule, name)?.value) ? { severity: 'warning' } : {}),
    location: `{${OWN}:location(.${subject ? `, $${OWN}:subject` : ''})}`,
  };
  const details = childrenOf(assertion, 'diagnostic', 'property').map((detail) => translateDetail(detail, make));
  const isAssert = assertion.kind === 'assert';
  const finding = [
    ...(subject ? [make.xsl('variable', assertion, { name: `${OWN}:subject`, select: subject })] : []),
    make.svrl(isAssert ? 'failed-assert' : 'successful-report', assertion, attributes, [
      ...details,
      translateText(assertion, make),
    ]),
  ];
  if (!isAssert) return make.xsl('if', assertion, { test }, finding);
  return make.xsl('choose', assertion, {}, [
    make.xsl('when', assertion, { test }),
    make.xsl('otherwise', assertion, {}, finding),
  ]);
}

function translateDetail(detail: Element, make: XsltBuilder): Element {
  const attributes = { [detail.kind]: literal(attributeOf(detail, 'id')?.value), ...carried(detail, 'role', 'scheme') };
  return make.svrl(`${detail.kind}-reference`, detail, attributes, [translateText(detail, make)]);
}

function translateText(holder: Element, make: XsltBuilder): Element {
  const text = make.svrl('text', holder, {}, translateMessage(holder, make));
  return {
    ...text,
    attributes: holder.attributes.filter(({ name }) => name.prefix === 'xml' && name.local === 'lang'),
  };
}

function translateValue(element: Element, make: XsltBuilder): Element {
  return make.xsl('value-of', element, {
    select: attributeOf(element, element.kind === 'name' ? 'path' : 'select') ?? 'name()',
  });
}

function translateMessage(holder: Element, make: XsltBuilder): Content[] {
  return holder.children.flatMap((child): Content | Content[] => {
    if (!isElement(child)) return make.xsl('text', holder, {}, [child]);
    const { kind } = child;
    if (kind === 'diagnostic' || kind === 'property') return [];
    if (kind === 'emph' || kind === 'dir' || kind === 'span') {
      return make.svrl(
        kind,
        child,
        { ...carried(child, 'class'), dir: literal(attributeOf(child, 'value')?.value) },
        translateMessage(child, make),
      );
    }
    if (kind !== 'foreign') return embedded(child, holder, make);
    const attributes = child.attributes.map((each) => ({ ...each, value: literal(each.value) as string }));
    return { ...make.copy(child, translateMessage(child, make)), attributes };
  });
}
