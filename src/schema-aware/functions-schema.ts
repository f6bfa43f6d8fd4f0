import { XS_NAMESPACE } from '../xdm/atomic-type.ts';
import type { Resource } from '../xml/events.ts';
import { resourceOfText } from '../xml/resource.ts';

export const FUNCTIONS_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

const JSON_KINDS = ['map', 'array', 'string', 'number', 'boolean', 'null'];
const FOREIGN = '<anyAttribute namespace="##other" processContents="skip"/>';
const UNIQUE_KEYS = '<selector xpath="*"/><field xpath="@key"/><field xpath="@escaped-key"/>';

const flag = (name: string): string => `<attribute name="${name}" type="boolean" default="false"/>`;
const anyOf = (elements: string[]): string =>
  `<choice minOccurs="0" maxOccurs="unbounded">${elements.join('')}</choice>`;
const complexType = (name: string, content: string): string => `<complexType name="${name}">${content}</complexType>`;

function extension(name: string, content: 'simple' | 'complex', base: string, attributes: string): string {
  return complexType(
    name,
    `<${content}Content><extension base="${base}">${attributes}</extension></${content}Content>`,
  );
}

function jsonElement(kind: string, suffix: string, constraint: string): string {
  const keys = kind === 'map' ? `<unique name="${constraint}">${UNIQUE_KEYS}</unique>` : '';
  return `<element name="${kind}" type="fn:${kind}${suffix}">${keys}</element>`;
}

function withinMapType(kind: string): string {
  const content = /string|number|boolean/.test(kind) ? 'simple' : 'complex';
  return extension(`${kind}WithinMapType`, content, `fn:${kind}Type`, '<attributeGroup ref="fn:key-group"/>');
}

/** What `fn:json-to-xml` gives (Functions and Operators 3.1, C.2). */
const FOR_JSON = [
  ...JSON_KINDS.map((kind) => jsonElement(kind, 'Type', 'unique-key')),
  ...JSON_KINDS.map(withinMapType),
  complexType('mapType', anyOf(JSON_KINDS.map((kind) => jsonElement(kind, 'WithinMapType', 'unique-key-2'))) + FOREIGN),
  complexType('arrayType', anyOf(JSON_KINDS.map((kind) => `<element ref="fn:${kind}"/>`)) + FOREIGN),
  complexType('nullType', FOREIGN),
  extension('stringType', 'simple', 'string', flag('escaped') + FOREIGN),
  extension('numberType', 'simple', 'fn:finiteNumberType', FOREIGN),
  extension('booleanType', 'simple', 'boolean', FOREIGN),
  `<simpleType name="finiteNumberType">
    <restriction base="double"><minExclusive value="-INF"/><maxExclusive value="INF"/></restriction>
  </simpleType>`,
  `<attributeGroup name="key-group">
    <attribute name="key" type="string" use="required"/>${flag('escaped-key')}
  </attributeGroup>`,
];

/** What `fn:analyze-string` gives (C.1). */
const FOR_ANALYZE_STRING = `
  <element name="analyze-string-result" type="fn:analyze-string-result-type"/>
  <element name="match" type="fn:match-type"/>
  <element name="non-match" type="string"/>
  <element name="group" type="fn:group-type"/>
  <complexType name="analyze-string-result-type" mixed="true">
    ${anyOf(['<element ref="fn:match"/>', '<element ref="fn:non-match"/>'])}
  </complexType>
  <complexType name="match-type" mixed="true">${anyOf(['<element ref="fn:group"/>'])}</complexType>
  <complexType name="group-type" mixed="true">
    ${anyOf(['<element ref="fn:group"/>'])}<attribute name="nr" type="positiveInteger"/>
  </complexType>`;

/** The schema for the namespace of the standard functions, which a stylesheet imports without a location. */
export function functionsSchema(): Resource {
  const namespaces = `xmlns="${XS_NAMESPACE}" xmlns:fn="${FUNCTIONS_NAMESPACE}" targetNamespace="${FUNCTIONS_NAMESPACE}"`;
  const text = `<schema ${namespaces} elementFormDefault="qualified">${FOR_JSON.join('\n')}${FOR_ANALYZE_STRING}</schema>`;
  return resourceOfText(FUNCTIONS_NAMESPACE, text);
}
