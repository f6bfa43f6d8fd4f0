<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" encoding="UTF-8" indent="yes"/>
  <xsl:param name="heading" select="'Books'"/>

  <xsl:template match="/catalogue">
    <html>
      <head><title><xsl:value-of select="$heading"/></title></head>
      <body>
        <h1><xsl:value-of select="$heading"/></h1>
        <table>
          <xsl:apply-templates select="book"><xsl:sort select="title"/></xsl:apply-templates>
        </table>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="book">
    <tr>
      <td><xsl:value-of select="title"/></td>
      <td><xsl:value-of select="author"/></td>
      <td>
        <xsl:choose>
          <xsl:when test="@category = 'F'">Fiction</xsl:when>
          <xsl:when test="@category = 'H'">History</xsl:when>
          <xsl:when test="@category = 'P'">Poetry</xsl:when>
          <xsl:when test="@category = 'S'">Science</xsl:when>
          <xsl:otherwise>General</xsl:otherwise>
        </xsl:choose>
      </td>
      <td><xsl:value-of select="format-number(price, '0.00')"/></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
