<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output indent="yes"/>
  <xsl:param name="file" select="'people.json'"/>

  <xsl:template name="xsl:initial-template">
    <people>
      <xsl:for-each select="json-doc($file)?*">
        <person name="{?name}" born="{?born}">
          <xsl:for-each select="?fields?*">
            <field>{.}</field>
          </xsl:for-each>
        </person>
      </xsl:for-each>
    </people>
  </xsl:template>
</xsl:stylesheet>
