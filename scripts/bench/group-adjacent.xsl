<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:mode streamable="yes"/>
  <xsl:template match="orders">
    <runs>
      <xsl:for-each-group select="order" group-adjacent="@status">
        <run status="{current-grouping-key()}" items="{sum(current-group()/line/@qty)}"/>
      </xsl:for-each-group>
    </runs>
  </xsl:template>
</xsl:stylesheet>
