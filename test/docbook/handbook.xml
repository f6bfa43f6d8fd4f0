<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book [
<!ENTITY product "<productname>Tide&#160;Table</productname>">
<!ENTITY mdash "&#8212;">
]>
<book id="handbook" lang="en">
  <bookinfo>
    <title>The Harbour Handbook</title>
    <subtitle>Tides &amp; moorings</subtitle>
    <authorgroup>
      <author><firstname>Zoë</firstname><surname>Åkesson</surname>
        <affiliation><orgname>Harbour Office</orgname><address><email>zoe@example.org</email></address></affiliation></author>
      <author><honorific>Dr</honorific><firstname>Ivo</firstname><surname>Marić</surname></author>
    </authorgroup>
    <copyright><year>2019</year><year>2020</year><year>2021</year><holder>Harbour Office</holder></copyright>
    <legalnotice id="legal"><para>Copy it freely.</para></legalnotice>
    <revhistory>
      <revision><revnumber>1.1</revnumber><date>2021-03-04</date><authorinitials>zå</authorinitials><revremark>Neaps</revremark></revision>
    </revhistory>
    <abstract><para>How to use &product; in a small harbour.</para></abstract>
    <keywordset><keyword>tides</keyword><keyword>boats</keyword></keywordset>
  </bookinfo>
  <dedication><para>To the night watch.</para></dedication>
  <preface id="preface">
    <title>Preface</title>
    <epigraph><attribution>A pilot</attribution><para>Wait for the flood.</para></epigraph>
    <para>Start with <xref linkend="tides"/>, then <xref linkend="heights"/> and <xref linkend="chart"/>;
      see also <link linkend="mooring">mooring</link>, <xref linkend="step-wait"/>, <xref linkend="codes" xrefstyle="select: label"/>
      and <ulink url="http://example.org/tide tables/é?a=1&amp;b=2">the tables</ulink>.</para>
  </preface>
  <part id="water">
    <title>Water</title>
    <partintro><para>It comes &mdash; and goes.</para></partintro>
    <chapter id="tides">
      <title>Tides</title>
      <titleabbrev>Tides</titleabbrev>
      <para>A <glossterm linkend="spring">spring tide</glossterm><indexterm><primary>tide</primary><secondary>spring</secondary></indexterm>
        is <emphasis>not <emphasis role="bold">seasonal</emphasis></emphasis>.<footnote id="note-moon"><para>It follows the
        <quote>new or <quote>full</quote> moon</quote>.</para></footnote> Nor is a neap.<footnoteref linkend="note-moon"/>
        <indexterm><primary>tide</primary><secondary>neap</secondary><tertiary>lowest</tertiary></indexterm>
        <indexterm><primary>Ebb</primary><see>tide</see></indexterm>
        <indexterm><primary sortas="eclair">éclair</primary></indexterm>
        <indexterm><primary>Étale</primary><seealso>Ebb</seealso></indexterm>
        <indexterm><primary>12ths, rule of</primary></indexterm>
        <indexterm id="range" class="startofrange"><primary>anchor</primary></indexterm></para>
      <sect1 id="tables">
        <title>Reading <filename>tides.csv</filename></title>
        <table id="heights" frame="all" pgwide="1">
          <title>Heights</title>
          <tgroup cols="3" align="left" colsep="1" rowsep="1">
            <colspec colname="a" colwidth="1*"/><colspec colname="b" colwidth="2.5*"/><colspec colname="c" colwidth="1*" align="right"/>
            <spanspec spanname="ab" namest="a" nameend="b" align="center"/>
            <thead><row><entry spanname="ab">When</entry><entry>Metres</entry></row></thead>
            <tfoot><row><entry namest="a" nameend="c">Above datum</entry></row></tfoot>
            <tbody>
              <row><entry morerows="1" valign="middle">Monday</entry><entry>04:10</entry><entry>4.2<footnote><para>Estimated.</para></footnote></entry></row>
              <row><entry>16:35</entry><entry/></row>
              <row><entry><para>Tuesday</para></entry><entry colname="c">3.9</entry></row>
            </tbody>
          </tgroup>
        </table>
        <informaltable><tr><th>Wind</th><td colspan="2">calm</td></tr></informaltable>
        <sect2><title>Columns</title>
          <variablelist>
            <varlistentry id="datum"><term><option>--datum</option></term><term><option>-d</option></term>
              <listitem><para>The zero, in <replaceable>metres</replaceable>.</para></listitem></varlistentry>
          </variablelist>
          <sect3><title>Order</title>
            <orderedlist numeration="upperroman">
              <listitem><para>Flood</para><orderedlist><listitem><para>young</para></listitem><listitem><para>half</para></listitem></orderedlist></listitem>
              <listitem id="slack"><para>Slack</para><itemizedlist mark="square" spacing="compact"><listitem><simpara>brief</simpara></listitem></itemizedlist></listitem>
            </orderedlist>
            <orderedlist continuation="continues"><listitem><para>Ebb, after <xref linkend="slack"/></para></listitem></orderedlist>
            <simplelist type="vert" columns="2"><member>N</member><member>E</member><member>S</member></simplelist>
            <segmentedlist><segtitle>Buoy</segtitle><segtitle>Colour</segtitle><seglistitem><seg>Port</seg><seg>red</seg></seglistitem></segmentedlist>
          </sect3>
        </sect2>
      </sect1>
      <sect1 id="computing">
        <title>Computing</title>
        <example id="formula"><title>One line</title>
          <programlisting language="c">if (h &lt; 2 &amp;&amp; t &gt; 0) <co id="co-low"/>
	wait("flood"); <lineannotation>blocks</lineannotation></programlisting></example>
        <calloutlist><callout arearefs="co-low"><para>Too low.</para></callout></calloutlist>
        <screen><prompt>$</prompt> <userinput>tide --now</userinput>
<computeroutput>4.2 m</computeroutput></screen>
        <literallayout>High water
  at noon</literallayout>
        <figure id="chart"><title>The chart</title>
          <mediaobject><imageobject><imagedata fileref="chart.png" width="80%" format="PNG"/></imageobject>
            <textobject><phrase>A chart</phrase></textobject><caption><para>Soundings.</para></caption></mediaobject></figure>
        <informalfigure><mediaobject><imageobject><imagedata fileref="buoy.png" contentwidth="2.54cm" depth="30pt" scale="33"/></imageobject></mediaobject></informalfigure>
        <equation><title>Range</title><mathphrase>r = h<subscript>1</subscript> − h<superscript>0</superscript></mathphrase></equation>
        <warning><title>Shoals</title><para>Press <keycombo><keycap>Ctrl</keycap><keycap>C</keycap></keycombo> or choose
          <menuchoice><guimenu>File</guimenu><guimenuitem>Quit</guimenuitem></menuchoice>.</para></warning>
        <note><para><trademark class="registered">Tide</trademark>, <sgmltag class="starttag">boat</sgmltag>, <citation>Lune</citation>.</para></note>
        <indexterm startref="range" class="endofrange"/>
      </sect1>
    </chapter>
    <chapter id="mooring">
      <title>Mooring</title>
      <section><title>Coming in</title>
        <procedure><title>To moor</title>
          <step id="step-wait"><para>Wait.</para><substeps><step><para>Look.</para></step><step><para>Listen.</para></step></substeps></step>
          <step><para>Tie up.<indexterm significance="preferred"><primary>Anchor</primary></indexterm><indexterm><primary>anchor</primary></indexterm></para></step>
        </procedure>
        <sidebar><title>Knots</title><para>A bowline.</para></sidebar>
        <blockquote><attribution>The master</attribution><para>Slowly.</para></blockquote>
        <bridgehead renderas="sect3">Aside</bridgehead>
        <formalpara><title>Fees</title><para>€5 a night.</para></formalpara>
      </section>
      <section><title>Questions</title>
        <qandaset defaultlabel="number">
          <qandaentry id="deep"><question><para>How deep?</para></question><answer><para>See <xref linkend="datum"/>.</para></answer></qandaentry>
          <qandaentry><question><para>How long?</para></question><answer><para>As in <xref linkend="deep"/>.</para></answer></qandaentry>
        </qandaset>
      </section>
    </chapter>
  </part>
  <appendix id="codes"><title>Signal codes</title><para>None, but <xref linkend="lune"/>.</para></appendix>
  <glossary id="glossary">
    <glossdiv><title>N</title>
      <glossentry id="neap"><glossterm>Neap</glossterm><glossdef><para>The least range.</para><glossseealso otherterm="spring"/></glossdef></glossentry>
    </glossdiv>
    <glossdiv><title>S</title>
      <glossentry id="spring"><glossterm>Spring tide</glossterm><acronym>ST</acronym><glossdef><para>The greatest.</para></glossdef></glossentry>
      <glossentry><glossterm>Syzygy</glossterm><glosssee otherterm="spring"/></glossentry>
    </glossdiv>
  </glossary>
  <bibliography>
    <biblioentry id="lune"><abbrev>Lune</abbrev><author><firstname>A.</firstname><surname>Lune</surname></author>
      <title>Pull</title><publisher><publishername>Quay Press</publishername></publisher><pubdate>1999</pubdate></biblioentry>
  </bibliography>
  <index/>
  <colophon><para>Set by hand.</para></colophon>
</book>
