<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="json" indent="yes"/>

  <xsl:template match="/people">
    <xsl:sequence select="array {
      person ! map { 'name': string(@name), 'born': number(@born), 'fields': array { field ! string() } }
    }"/>
  </xsl:template>
</xsl:stylesheet>
