<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" expand-text="yes">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:template match="/">
    <xsl:iterate select="orders/order/line">
      <xsl:param name="stock" as="map(*)" select="map {}"/>
      <xsl:on-completion>
        <xsl:for-each select="map:keys($stock)">
          <xsl:sort select="."/>
          <xsl:text>{.} {$stock(.)?lines} {$stock(.)?units}&#10;</xsl:text>
        </xsl:for-each>
      </xsl:on-completion>
      <xsl:variable name="sku" select="string(@sku)"/>
      <xsl:variable name="old" select="($stock($sku), map { 'lines': 0, 'units': 0 })[1]"/>
      <xsl:next-iteration>
        <xsl:with-param name="stock"
          select="map:put($stock, $sku, map { 'lines': $old?lines + 1, 'units': $old?units + xs:integer(@qty) })"/>
      </xsl:next-iteration>
    </xsl:iterate>
  </xsl:template>
</xsl:stylesheet>
