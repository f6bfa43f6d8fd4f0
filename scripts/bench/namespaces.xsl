<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:a="urn:example:feed"
    xmlns:dc="urn:example:dc" xmlns:g="urn:example:geo" xmlns:n="urn:example:news" exclude-result-prefixes="a dc g">
  <xsl:output method="xml" encoding="UTF-8"/>
  <xsl:template match="@* | node()"><xsl:copy><xsl:apply-templates select="@* | node()"/></xsl:copy></xsl:template>
  <xsl:template match="dc:*">
    <xsl:element name="n:{local-name()}"><xsl:apply-templates select="@* | node()"/></xsl:element>
  </xsl:template>
  <xsl:template match="g:point"><n:place n:at="{@g:lat},{@g:long}"/></xsl:template>
  <xsl:template match="a:content"><xsl:copy-of select="."/></xsl:template>
</xsl:stylesheet>
