<!-- The rules of the business, each with a message in its own words. -->
<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Orders</title>
  <let name="large" value="100"/>

  <pattern id="amounts">
    <rule context="total">
      <let name="sum" value="sum(../line/(xs:integer(@quantity) * xs:decimal(@price)))"/>
      <assert id="total-is-sum" test="xs:decimal(.) = $sum">
        The total is <value-of select="."/>, but the lines add up to <value-of select="$sum"/>.
      </assert>
    </rule>
    <rule context="line">
      <report id="large-quantity" role="warning" test="number(@quantity) ge number($large)">
        Does the customer really want <value-of select="@quantity"/> of <value-of select="@sku"/>?
      </report>
    </rule>
  </pattern>
</schema>
