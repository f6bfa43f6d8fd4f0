// Mutations of a Schematron schema that uses most of the language.
import { changeMarkup } from './schemas.ts';

const NAMESPACE = 'xmlns="http://purl.oclc.org/dsdl/schematron"';

export const SCHEMATRON_FILES = {
  'part.sch': `<pattern ${NAMESPACE} id="included" documents="//@href"><rule id="shared" context="d"><report test=". = 1" role="info">one</report></rule></pattern>`,
  'data.xml': '<d>1</d>',
};

const SCHEMA = `<schema ${NAMESPACE} xmlns:xsl="http://www.w3.org/1999/XSL/Transform" queryBinding="xslt2" defaultPhase="all">
  <title>Orders</title><ns prefix="o" uri="urn:o"/><let name="most" value="10"/><let name="table"><o:row xmlns:o="urn:o" code="a"/></let>
  <xsl:key name="items" match="item" use="@id"/>
  <xsl:function name="o:twice"><xsl:param name="n"/><xsl:sequence select="2 * $n"/></xsl:function>
  <phase id="all"><let name="least" value="1"/><active pattern="prices"/><active pattern="links"/><active pattern="included"/></phase>
  <include href="part.sch"/>
  <pattern abstract="true" id="range"><let name="most" value="5"/>
    <rule abstract="true" id="positive"><assert test="$value >= $least" id="low" flag="fatal" diagnostics="where">low <name/></assert></rule>
    <rule context="$holder"><extends rule="positive"/><let name="double" value="o:twice($value)"/><report test="$double > $most" subject="$value" properties="copy">high <emph><value-of select="$double"/></emph></report></rule>
  </pattern>
  <pattern is-a="range" id="prices"><param name="holder" value="item"/><param name="value" value="@price"/></pattern>
  <group id="links"><rule context="@to" role="warning"><assert test="key('items', .)"><name path="name(..)"/> dangles</assert></rule><rule context="o:x/text()"><extends href="part.sch#shared"/></rule></group>
  <diagnostics><diagnostic id="where" xml:lang="en">in <value-of select="@id"/></diagnostic></diagnostics>
  <properties><property id="copy" role="node"><xsl:copy-of select="$table"/></property></properties>
</schema>`;

const DOCUMENT = `<r xmlns:o="urn:o" href="data.xml"><item id="a" price="0" to="b"/><item id="b" price="7" to="c"/><o:x>1</o:x></r>`;

const WORDS =
  `true false #ALL xslt xpath3 $most $value $holder $ { } ( ) [ ] ' . .. / * @* | text() all range prices positive where copy
  rules.sch part.sch part.sch#included # data.xml xsl svrl xml __proto__ constructor`.split(/\s+/);

export function schematron(random) {
  const text = random.mutate(SCHEMA, (each) => changeMarkup(random, each, WORDS, '<emph>§</emph>'));
  return { text, document: DOCUMENT };
}
