<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output indent="yes"/>

  <!-- Each chapter goes into a file beside the principal result, which lists them. -->
  <xsl:template match="/book">
    <index>
      <xsl:for-each select="chapter">
        <entry href="{@id}.xml" title="{title}"/>
        <xsl:result-document href="{@id}.xml">
          <xsl:copy-of select="."/>
        </xsl:result-document>
      </xsl:for-each>
    </index>
  </xsl:template>
</xsl:stylesheet>
