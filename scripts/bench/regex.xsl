<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">
  <xsl:output method="text" encoding="UTF-8"/>
  <xsl:template match="/">
    <xsl:for-each select="orders/order[matches(@id, '^o\d*[02468]$')]">
      <xsl:value-of select="replace(customer, '(\w+) (\d+)', '$2/$1'), tokenize(note, '\s+')[matches(., '^[bd]')]"/>
      <xsl:analyze-string select="note" regex="(\p{{Lu}})(\w+)|\d+">
        <xsl:matching-substring> [{regex-group(2)}{lower-case(regex-group(1))}]</xsl:matching-substring>
      </xsl:analyze-string>
      <xsl:text>&#10;</xsl:text>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>
