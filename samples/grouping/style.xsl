<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:samples" expand-text="yes">
  <xsl:output method="text"/>

  <xsl:function name="f:total" as="xs:string">
    <xsl:param name="sales" as="element(sale)*"/>
    <xsl:sequence select="sum($sales ! xs:decimal(@amount)) => format-number('#,##0.00')"/>
  </xsl:function>

  <xsl:template match="/sales">
    <xsl:for-each-group select="sale" group-by="@region">
      <xsl:sort select="current-grouping-key()"/>
      <xsl:text>{current-grouping-key()}: {f:total(current-group())}&#10;</xsl:text>
      <xsl:for-each-group select="current-group()" group-by="format-date(@date, '[MNn] [Y]')">
        <xsl:text>  {current-grouping-key()}: {f:total(current-group())}&#10;</xsl:text>
      </xsl:for-each-group>
    </xsl:for-each-group>
  </xsl:template>
</xsl:stylesheet>
