<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="xml" encoding="UTF-8"/>
  <xsl:template match="book"><article><xsl:apply-templates/></article></xsl:template>
  <xsl:template match="chapter | section"><div id="{@id}" class="{name()}"><xsl:apply-templates/></div></xsl:template>
  <xsl:template match="title">
    <xsl:element name="h{count(ancestor::*)}"><xsl:apply-templates/></xsl:element>
  </xsl:template>
  <xsl:template match="table/title"><caption><xsl:apply-templates/></caption></xsl:template>
  <xsl:template match="para"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="emphasis"><em><xsl:apply-templates/></em></xsl:template>
  <xsl:template match="literal"><code><xsl:apply-templates/></code></xsl:template>
  <xsl:template match="xref"><a href="#{@linkend}">see <xsl:value-of select="@linkend"/></a></xsl:template>
  <xsl:template match="itemizedlist"><ul><xsl:apply-templates/></ul></xsl:template>
  <xsl:template match="listitem"><li><xsl:apply-templates select="para/node()"/></li></xsl:template>
  <xsl:template match="table"><table><xsl:apply-templates/></table></xsl:template>
  <xsl:template match="row"><tr><xsl:apply-templates/></tr></xsl:template>
  <xsl:template match="entry"><td><xsl:value-of select="normalize-space()"/></td></xsl:template>
  <xsl:template match="programlisting"><pre><xsl:value-of select="translate(., 'abc', 'ABC')"/></pre></xsl:template>
</xsl:stylesheet>
