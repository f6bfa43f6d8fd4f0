<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>

  <xsl:template match="/">
    <xsl:variable name="failed" select="//testcase[failure or error]"/>
    <xsl:value-of select="concat('# ', count($failed), ' of ', count(//testcase), ' tests failed&#10;&#10;')"/>
    <xsl:text>| Suite | Passed | Failed | Skipped | Seconds |&#10;</xsl:text>
    <xsl:text>| --- | ---: | ---: | ---: | ---: |&#10;</xsl:text>
    <xsl:apply-templates select="//testsuite"/>
    <xsl:if test="$failed">
      <xsl:text>&#10;## Failures&#10;&#10;</xsl:text>
      <xsl:apply-templates select="$failed"/>
    </xsl:if>
  </xsl:template>

  <xsl:template match="testsuite">
    <xsl:value-of select="concat('| ', @name,
                                 ' | ', count(testcase[not(failure or error or skipped)]),
                                 ' | ', count(testcase[failure or error]),
                                 ' | ', count(testcase[skipped]),
                                 ' | ', format-number(sum(testcase/@time), '0.00'), ' |&#10;')"/>
  </xsl:template>

  <xsl:template match="testcase">
    <xsl:value-of select="concat('- **', ../@name, '** ', @name, ': ', (failure | error)/@message, '&#10;')"/>
  </xsl:template>
</xsl:stylesheet>
