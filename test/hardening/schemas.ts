// Mutations of a schema that uses most of the language, and of a document that is valid against it.
import { nest } from './expressions.ts';
import { attributesOf, elementsOf, mutateTokens, splice } from './spans.ts';

export const INCLUDED_SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:simpleType name="code"><xs:restriction base="xs:token"><xs:pattern value="[a-z]{1,3}\\d*"/></xs:restriction></xs:simpleType>
  <xs:group name="notes"><xs:choice><xs:element name="note" type="xs:string"/></xs:choice></xs:group>
</xs:schema>`;

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" defaultAttributes="common">
  <xs:redefine schemaLocation="part.xsd">
    <xs:simpleType name="code"><xs:restriction base="code"><xs:maxLength value="5"/></xs:restriction></xs:simpleType>
  </xs:redefine>
  <xs:import namespace="http://www.w3.org/XML/1998/namespace"/>
  <xs:attributeGroup name="common"><xs:attribute ref="xml:lang" inheritable="true"/><xs:anyAttribute namespace="##other" processContents="lax"/></xs:attributeGroup>
  <xs:simpleType name="amount"><xs:restriction base="xs:decimal"><xs:minInclusive value="0"/><xs:fractionDigits value="2"/><xs:assertion test="$value ne 13"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="when"><xs:union memberTypes="xs:date xs:duration"><xs:simpleType><xs:restriction base="xs:QName"><xs:enumeration value="never"/></xs:restriction></xs:simpleType></xs:union></xs:simpleType>
  <xs:simpleType name="whens"><xs:list itemType="when"/></xs:simpleType>
  <xs:complexType name="price"><xs:simpleContent><xs:extension base="amount"><xs:attribute name="unit" type="code" default="eur"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="item">
    <xs:openContent mode="suffix"><xs:any notNamespace="##local" processContents="skip"/></xs:openContent>
    <xs:sequence maxOccurs="3"><xs:element name="price" type="price" nillable="true" maxOccurs="100000"/><xs:group ref="notes" minOccurs="0"/></xs:sequence>
    <xs:attribute name="id" type="xs:ID" use="required"/><xs:attribute name="due" type="whens"/>
    <xs:assert test="sum(price) le 100"/>
  </xs:complexType>
  <xs:complexType name="single"><xs:complexContent><xs:restriction base="item"><xs:sequence><xs:element name="price" type="price"/></xs:sequence></xs:restriction></xs:complexContent></xs:complexType>
  <xs:complexType name="links" mixed="true"><xs:all><xs:element name="to" type="xs:IDREF" maxOccurs="2"/><xs:element name="fixed" fixed="1" minOccurs="0"/></xs:all></xs:complexType>
  <xs:element name="item" type="item"><xs:alternative test="@xml:lang = 'de'" type="single"/></xs:element>
  <xs:element name="gift" substitutionGroup="item" block="extension"/>
  <xs:element name="r">
    <xs:complexType><xs:choice maxOccurs="unbounded"><xs:element ref="item"/><xs:element name="links" type="links"/><xs:any namespace="urn:o" processContents="lax"/></xs:choice></xs:complexType>
    <xs:key name="key"><xs:selector xpath="item|.//gift"/><xs:field xpath="@id"/></xs:key>
    <xs:keyref name="link" refer="key"><xs:selector xpath="links/to"/><xs:field xpath="."/></xs:keyref>
  </xs:element>
</xs:schema>`;

const DOCUMENT = `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:o="urn:o" xml:lang="en">
  <item id="a" due="2020-02-29 P1D never"><price unit="usd">1.50</price><note>n</note><price xsi:nil="true"/><o:x/></item>
  <gift id="b" xsi:type="single"><price>2</price></gift><links>see <to>b</to><fixed/></links><o:y><item id="c"><price>0</price></item></o:y>
</r>`;

const WORDS =
  `0 -1 1 99999999999999999999 unbounded true #all ##any ##defined xs:anyType xs:anySimpleType xs:error xs:NOTATION
  xs:ENTITY xs:float item price code notes common key link part.xsd main.xsd prohibited none . * @ // __proto__ constructor`.split(
    /\s+/,
  );

/** One change to an element or an attribute. `wrapper` is markup that can nest, around a `§`. */
export function changeMarkup(random, text, words, wrapper) {
  const [element, other] = [random.pick(elementsOf(text)), random.pick(elementsOf(text))];
  const [attribute, donor] = [random.pick(attributesOf(text)), random.pick(attributesOf(text))];
  if (!element || !attribute) return mutateTokens(random, text, words);
  const copy = text.slice(...other.span);
  const valued = (value) => splice(text, attribute.span, ` ${attribute.name}="${value}"`);
  if (random.oneIn(100)) return splice(text, element.span, nest(random, wrapper, copy));
  return random.pick([
    () => splice(text, element.span),
    () => splice(text, element.span, copy),
    () => splice(text, [element.span[1], element.span[1]], copy),
    () => text.replaceAll(`<${element.name} `, `<${other.name} `).replaceAll(`</${element.name}>`, `</${other.name}>`),
    () => splice(text, attribute.span),
    () => splice(text, [attribute.span[1], attribute.span[1]], text.slice(...donor.span)),
    () => valued(donor.value),
    () => valued(random.pick(words)),
    () => valued(mutateTokens(random, attribute.value, words)),
  ])();
}

export function schema(random) {
  const mutated = (text) =>
    random.mutate(text, (each) => changeMarkup(random, each, WORDS, '<xs:choice maxOccurs="2">§</xs:choice>'));
  return random.oneIn(3)
    ? { text: SCHEMA, document: mutated(DOCUMENT) }
    : { text: mutated(SCHEMA), document: DOCUMENT };
}
