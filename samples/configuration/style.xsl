<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="UTF-8"/>
  <xsl:param name="host" select="'localhost'"/>
  <xsl:variable name="settings" select="document('production.xml')/settings"/>

  <!-- Copy everything that the rules below do not change. -->
  <xsl:template match="@* | node()">
    <xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy>
  </xsl:template>

  <xsl:template match="database/@host">
    <xsl:attribute name="host"><xsl:value-of select="$host"/></xsl:attribute>
  </xsl:template>

  <xsl:template match="database/@pool | logging/@level">
    <xsl:copy-of select="$settings/@*[name() = name(current())]"/>
  </xsl:template>

  <!-- Drop what is only for development, and the indentation before it. -->
  <xsl:template match="*[@only = 'development'] | text()[following-sibling::node()[1]/@only = 'development']"/>
</xsl:stylesheet>
