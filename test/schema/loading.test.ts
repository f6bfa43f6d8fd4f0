import { expect, test } from 'vitest';
import { codes, load, refusal, root, schemaText } from './support.ts';

const simple = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const derived = (way, base, content = '', name = 't') =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${way} base="${base}">${content}</xs:${way}></xs:complexContent></xs:complexType>`;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const REQUIRED = '<xs:complexType name="b"><xs:attribute name="a" use="required"/></xs:complexType>';

test.each([
  ['s4s-att-not-allowed', '<xs:element name="a" minOccurs="0"/>'],
  ['s4s-att-invalid-value', '<xs:element name="a" type="p:t"/>'],
  ['s4s-elt-invalid-content', root('<xs:attribute name="a"/><xs:sequence/>')],
  ['src-resolve', '<xs:element name="a" type="missing"/>'],
  ['src-element.1', '<xs:element name="a" default="1" fixed="1"/>'],
  ['sch-props-correct.2', '<xs:element name="a"/><xs:element name="a"/>'],
  ['e-props-correct.2', '<xs:element name="a" type="xs:int" default="x"/>'],
  ['e-props-correct.5', '<xs:element name="a" substitutionGroup="a"/>'],
  ['st-props-correct.2', simple('a', 'b') + simple('b', 'a')],
  ['ct-props-correct.3', derived('extension', 't')],
  ['mg-props-correct.2', '<xs:group name="g"><xs:choice><xs:group ref="g"/></xs:choice></xs:group>'],
  ['cos-applicable-facets', simple('a', 'xs:int', '<xs:length value="1"/>')],
  ['maxInclusive-valid-restriction', simple('a', 'xs:byte', '<xs:maxInclusive value="200"/>')],
  ['src-pattern-value', simple('a', 'xs:string', '<xs:pattern value="(?:a)"/>')],
  [
    'cos-element-consistent',
    root('<xs:sequence><xs:element name="a"/><xs:element name="a" type="xs:int"/></xs:sequence>'),
  ],
  ['derivation-ok-restriction', REQUIRED + derived('restriction', 'b', '<xs:attribute name="a"/>')],
  ['ct-props-correct.4', REQUIRED + derived('extension', 'b', '<xs:attribute name="a"/>')],
  [
    'c-selector-xpath',
    '<xs:element name="a"><xs:key name="k"><xs:selector xpath="a//b"/><xs:field xpath="."/></xs:key></xs:element>',
  ],
  ['XPST0017', root('<xs:assert test="nothing()"/>')],
])('%s', (code, definitions) => {
  expect(refusal(definitions)).toMatchObject({ code, place: { uri: 'file:///work/main.xsd', line: 1 } });
});

test('a fault has its place and a near name, and comes with the others', () => {
  expect(refusal('\n<xs:element name="a" type="xs:strng"/>')).toMatchObject({
    place: { line: 2, column: 28, length: 8 },
    notes: ['did you mean string?'],
  });
  expect(refusal('<xs:element nme="a"/><xs:elemnt/>').others).toHaveLength(2);
});

test('an included document without a namespace takes that of its includer, and may include it back', () => {
  const main = schemaText(
    '<xs:include schemaLocation="a.xsd"/><xs:element name="r" type="t"/>',
    'targetNamespace="urn:m" xmlns="urn:m"',
  );
  const files = {
    'a.xsd': schemaText(`<xs:include schemaLocation="main.xsd"/>${simple('t', 'u')}${simple('u', 'xs:int')}`),
  };
  expect(codes(load(main, { files }), '<r xmlns="urn:m">x</r>')).toEqual(['cvc-datatype-valid']);
});

test('redefine builds on a definition, and override replaces it, wherever it is used', () => {
  const files = { 'a.xsd': schemaText(`${simple('t', 'xs:int')}<xs:element name="r" type="t"/>`) };
  const changed = (way, definition) => load(`<xs:${way} schemaLocation="a.xsd">${definition}</xs:${way}>`, { files });
  expect(codes(changed('redefine', simple('t', 't', '<xs:maxInclusive value="1"/>')), '<r>2</r>')).toEqual([
    'cvc-maxInclusive-valid',
  ]);
  expect(codes(changed('override', simple('t', 'xs:date')), '<r>2001-01-01</r>')).toEqual([]);
  expect(() => changed('redefine', simple('t', 'xs:date'))).toThrow('must have t as its base');
});

test('the xml: attributes are built in, and a missing document is a warning', () => {
  const warnings = [];
  const imports = `<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
    <xs:import namespace="urn:x" schemaLocation="gone.xsd"/>`;
  const schema = load(imports + root('<xs:attribute ref="xml:lang"/>'), {
    warn: ({ message }) => warnings.push(message),
  });
  expect([codes(schema, '<r xml:lang="en"/>'), codes(schema, '<r xml:lang="e n"/>')]).toEqual([
    [],
    ['cvc-datatype-valid'],
  ]);
  expect(warnings).toEqual(['this xs:import is passed over: cannot read file:///work/gone.xsd']);
});

test('what is meant for another version is left out', () => {
  const text = schemaText(
    '<xs:element name="r" vc:maxVersion="1.1"/><xs:element name="r" type="xs:int" vc:minVersion="1.1"/>',
    'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"',
  );
  expect(codes(text, '<r/>')).toEqual(['cvc-datatype-valid']);
});

test.each([
  ['nested groups', root(`${'<xs:choice>'.repeat(5000)}${'</xs:choice>'.repeat(5000)}`)],
  ['bases, last first', times(5000, (i) => simple(`t${i}`, `t${i + 1}`)) + simple('t5000', 'xs:int')],
  ['bases, first first', simple('t0', 'xs:int') + times(5000, (i) => simple(`t${i + 1}`, `t${i}`))],
  [
    'groups that double',
    `<xs:group name="g0"><xs:sequence><xs:any/></xs:sequence></xs:group>${times(60, (i) => `<xs:group name="g${i + 1}"><xs:sequence><xs:group ref="g${i}"/><xs:group ref="g${i}"/></xs:sequence></xs:group>`)}`,
  ],
  [
    'unions that double',
    simple('u0', 'xs:int') +
      times(60, (i) => `<xs:simpleType name="u${i + 1}"><xs:union memberTypes="u${i} u${i}"/></xs:simpleType>`),
  ],
  [
    'a chain of heads',
    `<xs:element name="e0"/>${times(5000, (i) => `<xs:element name="e${i + 1}" substitutionGroup="e${i}"/>`)}`,
  ],
])('%s are refused at a limit', (_, definitions) => {
  expect(refusal(definitions)).toMatchObject({ code: 'XRLM0001', message: expect.stringMatching(/more than \d+/) });
});

test('documents that include each other without end are refused at a limit', () => {
  const files = new Proxy({}, { get: () => schemaText('<xs:include schemaLocation="d/a.xsd"/>') });
  expect(refusal('<xs:include schemaLocation="a.xsd"/>', { files }).message).toBe('inclusions nest more than 250 deep');
});
