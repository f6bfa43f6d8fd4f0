<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xsl:mode streamable="yes"/>
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:iterate select="orders/order">
      <xsl:param name="total" as="xs:double" select="0"/>
      <xsl:variable name="next" select="$total + sum(line/(@qty * @price))"/>
      <xsl:value-of select="@id || ' ' || round($next) || '&#10;'"/>
      <xsl:next-iteration><xsl:with-param name="total" select="$next"/></xsl:next-iteration>
    </xsl:iterate>
  </xsl:template>
</xsl:stylesheet>
