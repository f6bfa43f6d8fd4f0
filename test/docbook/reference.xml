<?xml version="1.0" encoding="UTF-8"?>
<reference id="commands">
  <title>Commands</title>
  <refentry id="tide">
    <refentryinfo>
      <productname>Tide Table</productname><date>2021-03-04</date>
      <author><firstname>Zoë</firstname><surname>Åkesson</surname><contrib>Wrote it</contrib><email>zoe@example.org</email></author>
      <copyright><year>2021</year><holder>Harbour Office</holder></copyright>
    </refentryinfo>
    <refmeta><refentrytitle>tide</refentrytitle><manvolnum>1</manvolnum>
      <refmiscinfo class="source">Tide Table</refmiscinfo><refmiscinfo class="version">1.1</refmiscinfo><refmiscinfo class="manual">Harbour Manual</refmiscinfo></refmeta>
    <refnamediv><refname>tide</refname><refname>ebb</refname><refpurpose>print the water's height — now</refpurpose></refnamediv>
    <refsynopsisdiv>
      <cmdsynopsis><command>tide</command><arg>-v</arg><group choice="req"><arg choice="plain">--now</arg><arg choice="plain">--at <replaceable>time</replaceable></arg></group>
        <sbr/><arg rep="repeat"><replaceable>port</replaceable></arg></cmdsynopsis>
    </refsynopsisdiv>
    <refsect1><title>Description</title>
      <para><command>tide</command> reads <filename>~/.tides</filename> and <envar>TZ</envar>; a \ or a "quote" is kept.<footnote><para>Mostly.</para></footnote>
        See <ulink url="http://example.org/tide">the site</ulink> and <citerefentry><refentrytitle>tide_at</refentrytitle><manvolnum>3</manvolnum></citerefentry>.</para>
      <programlisting>.start
'quoted' \n ½ → ©</programlisting>
      <refsect2><title>Options</title>
        <variablelist>
          <varlistentry><term><option>-v</option></term><term><option>--verbose</option></term><listitem><para>Say more.</para>
            <itemizedlist><listitem><para>One</para></listitem><listitem><para>Two</para></listitem></itemizedlist></listitem></varlistentry>
        </variablelist>
        <orderedlist><listitem><para>First</para></listitem><listitem><para>Second</para></listitem></orderedlist>
        <note><para>Heights are <emphasis>approximate</emphasis>.</para></note>
      </refsect2>
      <table><title>Statuses</title>
        <tgroup cols="2"><colspec colname="a"/><colspec colname="b"/>
          <thead><row><entry>Status</entry><entry align="center">Meaning</entry></row></thead>
          <tbody><row><entry morerows="1">0</entry><entry>High</entry></row><row><entry>Low</entry></row><row><entry namest="a" nameend="b">Others fail</entry></row></tbody>
        </tgroup></table>
    </refsect1>
  </refentry>
  <refentry id="tide_at" lang="fr">
    <refentryinfo><date>2021-03-04</date><author><firstname>Ivo</firstname><surname>Marić</surname></author></refentryinfo>
    <refmeta><refentrytitle>tide_at</refentrytitle><manvolnum>3</manvolnum><refmiscinfo class="source">Tide Table</refmiscinfo><refmiscinfo class="manual">Manuel</refmiscinfo></refmeta>
    <refnamediv><refname>tide_at</refname><refpurpose>hauteur de la marée</refpurpose></refnamediv>
    <refsynopsisdiv><funcsynopsis><funcsynopsisinfo>#include &lt;tide.h&gt;</funcsynopsisinfo>
      <funcprototype><funcdef>double <function>tide_at</function></funcdef><paramdef>const char *<parameter>port</parameter></paramdef>
        <paramdef>int <parameter>(*clock)</parameter><funcparams>void</funcparams></paramdef><varargs/></funcprototype></funcsynopsis></refsynopsisdiv>
    <refsection><title>Valeur renvoyée</title><para>Des mètres, comme <xref linkend="tide"/>.</para></refsection>
  </refentry>
</reference>
