<!-- This runs without complaint. Checking it against order.xsd finds four mistakes, and a branch that is not needed. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>

  <xsl:template match="order">
    <xsl:value-of select="custommer"/>
    <xsl:choose>
      <xsl:when test="@status = 'open'">: to be sent</xsl:when>
      <xsl:when test="@status = 'shipped'">: on its way</xsl:when>
    </xsl:choose>
    <xsl:if test="@status = 'canceled'">: do not send</xsl:if>
    <xsl:choose>
      <xsl:when test="@status = 'open' or @status = 'shipped'">, to be paid</xsl:when>
      <xsl:when test="@status = 'cancelled'">, to be refunded</xsl:when>
      <xsl:otherwise>, unknown</xsl:otherwise>
    </xsl:choose>
    <xsl:apply-templates select="line"/>
  </xsl:template>

  <xsl:template match="order/lines">
    <xsl:value-of select="concat('&#10;', @quantity, ' of ', @sku)"/>
  </xsl:template>
</xsl:stylesheet>
