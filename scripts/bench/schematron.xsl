<!-- The shape that a Schematron compiler produces: a mode for each pattern, and a rule for each context. -->
<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:svrl="http://purl.oclc.org/dsdl/svrl" exclude-result-prefixes="xs">
  <xsl:template match="/">
    <svrl:schematron-output>
      <svrl:active-pattern id="structure"/><xsl:apply-templates mode="structure"/>
      <svrl:active-pattern id="amounts"/><xsl:apply-templates mode="amounts"/>
    </svrl:schematron-output>
  </xsl:template>
  <xsl:template match="order" mode="structure">
    <xsl:if test="not(count(customer) eq 1 and exists(line))"><xsl:call-template name="failed"/></xsl:if>
    <xsl:if test="not(@status = ('open', 'paid', 'sent') or ends-with(@region, '0') or not(ends-with(@id, '7')))">
      <xsl:call-template name="failed"/>
    </xsl:if>
    <xsl:next-match/>
  </xsl:template>
  <xsl:template match="customer" mode="structure">
    <xsl:if test="not(matches(@ref, '^c\d+$') and contains(., substring(@ref, 2)))"><xsl:call-template name="failed"/></xsl:if>
    <xsl:next-match/>
  </xsl:template>
  <xsl:template match="order[@status ne 'void']/line" mode="amounts">
    <xsl:variable name="amount" select="xs:decimal(@price) * xs:integer(@qty)"/>
    <xsl:if test="not($amount lt 850)"><xsl:call-template name="failed"/></xsl:if>
    <xsl:if test="not(every $other in ../line except . satisfies $other/@sku ne @sku)"><xsl:call-template name="failed"/></xsl:if>
    <xsl:next-match/>
  </xsl:template>
  <xsl:template match="node() | @*" mode="structure amounts" priority="-10">
    <xsl:apply-templates select="@* | node()" mode="#current"/>
  </xsl:template>
  <xsl:template name="failed">
    <svrl:failed-assert location="{string-join(ancestor-or-self::*/concat('/', name(), @id), '')}"/>
  </xsl:template>
</xsl:stylesheet>
