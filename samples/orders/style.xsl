<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>

  <xsl:template match="/orders">
    <xsl:text>order,date,customer,sku,quantity,amount&#10;</xsl:text>
    <xsl:apply-templates select="order"/>
  </xsl:template>

  <xsl:template match="order">
    <xsl:for-each select="line">
      <xsl:value-of select="concat(../@id, ',', ../@date, ',&quot;')"/>
      <xsl:call-template name="double-quotes">
        <xsl:with-param name="text" select="../customer"/>
      </xsl:call-template>
      <xsl:value-of select="concat('&quot;,', @sku, ',', @quantity, ',')"/>
      <xsl:value-of select="format-number(@quantity * @price, '0.00')"/>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>

  <!-- In a quoted field, a quotation mark is written twice (RFC 4180). -->
  <xsl:template name="double-quotes">
    <xsl:param name="text"/>
    <xsl:choose>
      <xsl:when test="contains($text, '&quot;')">
        <xsl:value-of select="concat(substring-before($text, '&quot;'), '&quot;&quot;')"/>
        <xsl:call-template name="double-quotes">
          <xsl:with-param name="text" select="substring-after($text, '&quot;')"/>
        </xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
