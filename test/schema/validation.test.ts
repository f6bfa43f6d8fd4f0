import { expect, test } from 'vitest';
import { Validator } from '../../src/schema/validation/validator.ts';
import { AttributeList } from '../../src/xml/events.ts';
import { NameTable } from '../../src/xml/names.ts';
import { NamespaceScope } from '../../src/xml/namespaces.ts';
import { codes, load, problems, root, schemaText, XSI } from './support.ts';

const many = (...elements) => `<xs:choice minOccurs="0" maxOccurs="unbounded">${elements.join('')}</xs:choice>`;
const withAttributes = (name, attributes) =>
  `<xs:element name="${name}"><xs:complexType>${attributes}</xs:complexType></xs:element>`;

const SHAPES = `<xs:complexType name="shape" abstract="true"/>
  <xs:complexType name="circle"><xs:complexContent><xs:extension base="shape">
    <xs:attribute name="radius" type="xs:int" use="required"/><xs:attribute name="unit" fixed="mm"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="head" type="xs:decimal" abstract="true"/><xs:element name="member" type="xs:int" substitutionGroup="head"/>
  ${root(many('<xs:element name="s" type="shape"/><xs:element ref="head"/><xs:element name="n" type="xs:int" nillable="true"/><xs:element name="f" type="xs:decimal" fixed="1"/>'))}`;

const KEYS = `<xs:element name="r"><xs:complexType>${many(
  withAttributes('k', '<xs:attribute name="v" type="xs:decimal"/><xs:attribute name="id" type="xs:ID"/>'),
  '<xs:element name="to" type="xs:int"/><xs:element name="refs" type="xs:IDREFS"/>',
)}</xs:complexType>
  <xs:key name="key"><xs:selector xpath=".//k"/><xs:field xpath="@v"/></xs:key>
  <xs:keyref name="ref" refer="key"><xs:selector xpath="to"/><xs:field xpath="."/></xs:keyref></xs:element>`;

const ASSERTS = root(
  `${many('<xs:element name="n" type="xs:int"/>')}<xs:attribute name="max" type="xs:int" default="9"/>
   <xs:assert test="every $n in n satisfies $n le @max"/><xs:assert test="empty(..)"/>
   <xs:assert test="@max instance of attribute(*, xs:int) and not(. instance of element(*, xs:untyped)) and empty(collection())"/>`,
);

const ALTERNATIVES = root(
  `${many('<xs:element name="v"><xs:alternative test="@as = \'int\'" type="xs:int"/><xs:alternative type="xs:date"/></xs:element>')}
   <xs:attribute name="as" inheritable="true"/>`,
);

test.each([
  [SHAPES, '<s xsi:type="circle" radius="1"/><member>1</member><n xsi:nil="true"/><f/><f>1.0</f>', []],
  [SHAPES, '<s/>', ['cvc-type.2']],
  [SHAPES, '<s xsi:type="circle" unit="m" raduis="1"/>', ['cvc-au', 'cvc-complex-type.2.2', 'cvc-complex-type.3']],
  [SHAPES, '<n xsi:type="circle">1</n>', ['cvc-elt.4']],
  [SHAPES, '<head>1</head>', ['cvc-elt.2']],
  [SHAPES, '<n xsi:nil="true">1</n><member xsi:nil="true"/>', ['cvc-elt.3.2.3.1', 'cvc-elt.3.1']],
  [SHAPES, '<f>2</f>text<n><n/></n>', ['cvc-elt.5.2.2', 'cvc-complex-type.1.3', 'cvc-complex-type.1.2']],
  [SHAPES, '<n>1<!-- split -->2</n>', []],
  [KEYS, '<to>1</to><refs>a</refs><k v="1.0" id="a"/>', []],
  [KEYS, '<k v="1"/><k v="1.0"/><k/>', ['cvc-identity-constraint.4.2.2', 'cvc-identity-constraint.4.2.1']],
  [KEYS, '<k v="1"/><to>2</to>', ['cvc-identity-constraint.4.3']],
  [KEYS, '<k v="1" id="a"/><k v="2" id="a"/><refs>a b</refs>', ['cvc-id.2', 'cvc-id.1']],
  [ASSERTS, '<n>9</n>', []],
  [ASSERTS, '<n>10</n>', ['cvc-assertion']],
  [ALTERNATIVES, '<v>1</v>', ['cvc-datatype-valid']],
])('case %#', (schema, content, expected) => {
  expect(codes(schema, `<r ${XSI}>${content}</r>`), content).toEqual(expected);
});

test("what is expected is written with the input's prefixes", () => {
  const schema = schemaText(root(many('<xs:element name="a"/>')), 'targetNamespace="u" elementFormDefault="qualified"');
  expect(problems(schema, '<p:r xmlns:p="u"><p:b/></p:r>')[0].message).toMatch('expected <p:a> or </p:r>');
  expect(problems(schema, '<r xmlns="u" xmlns:p="u"><b/></r>')[0].message).toMatch('expected <a> or </r>');
});

test('type alternatives see inherited attributes', () => {
  expect(codes(ALTERNATIVES, '<r as="int"><v>1</v></r>')).toEqual([]);
});

test("an input's own hint replaces nothing", () => {
  expect(codes(SHAPES, `<other ${XSI} xsi:noNamespaceSchemaLocation="other.xsd"/>`)).toEqual(['cvc-elt.1']);
});

test('places are right in a long document, also for what is only found at its end', () => {
  const keys = Array.from({ length: 30_000 }, (_, i) => `<k v="${i}"/><!--${'é'.repeat(50)}-->\r\n`).join('');
  const places = problems(KEYS, `<r>\r\n <to>-1</to>\r\n${keys}<!--é--><k v="x"/></r>`).map(({ place }) => place);
  expect(places).toMatchObject([
    { line: 30_003, column: 15, length: 1, excerpt: '<!--é--><k v="x"/></r>' },
    { line: 2, column: 2, length: 3, excerpt: ' <to>-1</to>' },
  ]);
});

test('events that are not from the parser get their types and defaults', () => {
  const schema = load(
    root(
      '<xs:sequence><xs:element name="e" type="xs:int" default="7"/></xs:sequence><xs:attribute name="a" type="xs:date"/><xs:attribute name="b" default="x"/>',
    ),
  );
  const names = new NameTable();
  const found = [];
  const validator = new Validator(schema, { problem: ({ message }) => found.push(message) });
  const attributes = Object.assign(new AttributeList(), {
    count: 1,
    names: [names.intern('', '', 'a')],
    values: ['soon'],
  });
  const { attributeTypes, defaults } = validator.startElement(
    names.intern('', '', 'r'),
    NamespaceScope.INITIAL,
    attributes,
  );
  expect([attributeTypes[0].name.local, defaults[0].constraint.text]).toEqual(['date', 'x']);
  expect(
    validator.startElement(names.intern('', '', 'e'), NamespaceScope.INITIAL, new AttributeList()).type.name.local,
  ).toBe('int');
  expect([validator.endElement(), validator.endElement()]).toEqual(['7', undefined]);
  expect(found).toEqual(['the attribute a of <r> is "soon": expected an xs:date, such as 2001-12-31']);
});
