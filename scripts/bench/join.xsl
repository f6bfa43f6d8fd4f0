<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:template match="x">
    <xsl:value-of select="concat(@id, ' ', //x[@id = current()/@ref], ' ', count(../x[@ref = current()/@id]), '&#10;')"/>
  </xsl:template>
</xsl:stylesheet>
