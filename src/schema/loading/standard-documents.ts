import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import type { Resource } from '../../xml/events.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import { resourceOfText } from '../../xml/resource.ts';

const XML_ATTRIBUTES = `
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>`;

/** Enough for a vocabulary that embeds schemas, as XSLT does. What is inside the element is not checked. */
const SCHEMA_ELEMENT = `
  <element name="schema">
    <complexType>
      <sequence><any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></sequence>
      <anyAttribute processContents="skip"/>
    </complexType>
  </element>`;

const STANDARD = new Map([
  [XML_NAMESPACE, XML_ATTRIBUTES],
  [XS_NAMESPACE, SCHEMA_ELEMENT],
]);

/** The built-in document for a namespace that is imported, and for which no other is read. */
export function standardDocument(namespace: string): Resource | undefined {
  const content = STANDARD.get(namespace);
  const text = `<schema xmlns="${XS_NAMESPACE}" targetNamespace="${namespace}">${content}\n</schema>`;
  return content === undefined ? undefined : resourceOfText(namespace, text);
}
