import { errorCode, stylesheet, transform } from '../support.ts';

export const SHOP = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:simpleType name="status"><xs:restriction base="xs:token">
    <xs:enumeration value="open"/><xs:enumeration value="paid"/><xs:enumeration value="void"/>
  </xs:restriction></xs:simpleType>
  <xs:simpleType name="percent"><xs:restriction base="xs:integer"><xs:maxInclusive value="100"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="sizes"><xs:list itemType="xs:integer"/></xs:simpleType>
  <xs:simpleType name="due"><xs:union memberTypes="xs:date xs:boolean"/></xs:simpleType>
  <xs:attribute name="rate" type="percent"/>
  <xs:element name="remark" type="xs:string"/>
  <xs:element name="warning" type="xs:token" substitutionGroup="remark"/>
  <xs:complexType name="order">
    <xs:sequence>
      <xs:element name="total" type="xs:decimal" nillable="true"/>
      <xs:element ref="remark" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:ID" use="required"/>
    <xs:attribute name="status" type="status" default="open"/>
    <xs:attribute name="count" type="xs:integer" default="1"/>
    <xs:attribute name="sizes" type="sizes"/>
    <xs:attribute name="due" type="due"/>
    <xs:attribute name="kind" type="xs:QName"/>
  </xs:complexType>
  <xs:element name="orders"><xs:complexType>
    <xs:sequence><xs:element name="order" type="order" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
  </xs:complexType></xs:element>
</xs:schema>`;

export const ORDERS = `<orders xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:k="urn:k">
  <order id="a" status=" paid " count="010" sizes="3 1" due="2030-01-02" kind="k:gift"><total>0.10</total><warning> wet </warning></order>
  <order id="b" count="9" due="false"><total xsi:nil="true"/></order>
</orders>`;

export const IMPORT = '<xsl:import-schema schema-location="shop.xsd"/>';
export const FILES = { 'shop.xsd': SHOP, 'orders.xml': ORDERS };

/** The result of some instructions whose context is the validated orders, or else the code of their error. */
export function withOrders(body, declarations = '', { attributes = '', ...options } = {}) {
  const main = `<xsl:template name="xsl:initial-template">
    <xsl:source-document href="orders.xml" validation="strict">${body}</xsl:source-document>
  </xsl:template>`;
  const style = stylesheet(IMPORT + declarations + main, '3.0', `expand-text="yes" ${attributes}`);
  const results = [];
  return errorCode(() => results.push(transform(style, undefined, { files: FILES, ...options }))) ?? results[0];
}
