import { afterAll, expect, test, vi } from 'vitest';
import { Validator } from '../../src/schema/validation/validator.ts';
import { installKernel } from '../../src/xml/kernel/installation.ts';
import { loadKernel } from '../../src/xml/kernel/load.ts';
import { Random } from '../hardening/random.ts';
import { load, problems, root, XSI } from './support.ts';

const SCHEMA = load(`${root('<xs:sequence><xs:element ref="g" maxOccurs="unbounded"/></xs:sequence>')}
  <xs:element name="g"><xs:complexType>
    <xs:sequence>
      <xs:element name="n" type="xs:int" nillable="true"/>
      <xs:choice minOccurs="0" maxOccurs="3">
        <xs:element ref="g"/><xs:element name="e"><xs:complexType/></xs:element>
        <xs:element name="f" type="xs:int" fixed="1"/><xs:element name="s" type="xs:string"/>
        <xs:element name="m"><xs:complexType mixed="true"><xs:all><xs:element name="n" type="xs:date"/></xs:all></xs:complexType></xs:element>
        <xs:element name="t"><xs:complexType><xs:attribute name="a"/><xs:assert test="@a = 1"/></xs:complexType></xs:element>
        <xs:element name="d"><xs:complexType><xs:attribute name="to" type="xs:IDREF" default="none"/></xs:complexType></xs:element>
      </xs:choice>
    </xs:sequence>
    <xs:attribute name="a" type="xs:positiveInteger" use="required"/>
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="unit" fixed="mm"/>
  </xs:complexType></xs:element>`);

const RIGHT = ['<e/>', '<s/>', '<s>a</s>', '<m>a<n>2026-01-01</n>b</m>', '\n', '<f>1</f>', '<t a="1"/>', '<!---->'];
const WRONG = ['<e> </e>', '<s><e/></s>', '<m>a</m>', '<m><n>1</n></m>', 'x', '<f>2</f>', '<t a="2"/>', '<d/>', '<x/>'];
const ATTRIBUTES = ['', 'a="0"', 'a="1" id="i"', 'a="1" unit="m"', 'a="1" b="1"', 'unit="mm"'];
const FIRSTS = ['', '<n/>', '<n>x</n>', '<n xsi:nil="true">1</n>', '<n xsi:type="xs:byte">300</n>', '<n>1<!---->x</n>'];

function group(random, depth) {
  const mostly = (usual, others) => (random.oneIn(12) ? random.pick(others) : usual);
  const child = () => (depth > 0 && random.oneIn(3) ? group(random, depth - 1) : mostly(random.pick(RIGHT), WRONG));
  const children = Array.from({ length: mostly(2, [0, 5]) }, child).join('');
  return `<g ${mostly('a="1"', ATTRIBUTES)}>${mostly('<n>1</n>', FIRSTS)}${children}</g>\n`;
}

afterAll(() => installKernel(undefined));

test('skimming finds the problems that events do, and spares the events of what is plainly valid', () => {
  const random = new Random(17);
  const groups = Array.from({ length: 1500 }, () => group(random, 3)).join('');
  const xml = `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema">${groups}</r>`;
  const starts = vi.spyOn(Validator.prototype, 'startElement');
  const [byEvents, skimmed] = [undefined, loadKernel].map((kernel) => {
    installKernel(kernel, true);
    starts.mockClear();
    return { found: problems(SCHEMA, xml), events: starts.mock.calls.length };
  });
  expect(new Set(byEvents.found.map(({ code }) => code)).size).toBeGreaterThan(10);
  expect(skimmed.found).toEqual(byEvents.found);
  expect(skimmed.events).toBeLessThan(0.7 * byEvents.events);
});
