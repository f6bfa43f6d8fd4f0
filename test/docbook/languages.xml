<?xml version="1.0" encoding="UTF-8"?>
<book lang="de">
  <title>Häfen der Welt</title>
  <chapter id="de"><title>Überblick</title>
    <para><quote>Ebbe <quote>und</quote> Flut</quote>, siehe <xref linkend="fr"/> und <xref linkend="tabelle"/>.
      <indexterm><primary>Ärmelkanal</primary></indexterm><indexterm><primary>Anker</primary></indexterm>
      <indexterm><primary>azur</primary></indexterm><indexterm><primary>Öl</primary></indexterm>
      <indexterm><primary>Ostsee</primary><secondary>östlich</secondary></indexterm>
      <indexterm><primary>Ostsee</primary><secondary>Westen</secondary></indexterm>
      <indexterm><primary>Straße</primary></indexterm><indexterm><primary>Strand</primary></indexterm></para>
    <table id="tabelle"><title>Größen</title><tgroup cols="2"><tbody><row><entry>groß</entry><entry>klein</entry></row></tbody></tgroup></table>
    <caution><para>Glatt.</para></caution>
  </chapter>
  <chapter id="fr" lang="fr"><title>Marées</title>
    <section id="fr-1"><title>L’étale</title>
      <para><quote>Ça monte</quote><footnote><para>Voir <xref linkend="ru"/>.</para></footnote><indexterm><primary>écluse</primary></indexterm></para>
      <tip><para>Attendez.</para></tip>
    </section>
  </chapter>
  <chapter id="ru" lang="ru"><title>Приливы</title>
    <para><quote>Вода</quote> <xref linkend="ja"/><indexterm><primary>якорь</primary></indexterm></para>
    <example><title>Пример</title><programlisting>глубина = 4</programlisting></example>
  </chapter>
  <chapter id="ja" lang="ja"><title>潮汐</title>
    <para><quote>満潮</quote> 𠮷 <xref linkend="fr-1"/></para><important><para>注意</para></important>
  </chapter>
  <appendix lang="he" dir="rtl"><title>גאות</title><para><xref linkend="de"/></para></appendix>
  <glossary>
    <glossentry><glossterm>Übersee</glossterm><glossdef><para>Weit weg.</para></glossdef></glossentry>
    <glossentry><glossterm>Boje</glossterm><glossdef><para>Schwimmt.</para></glossdef></glossentry>
  </glossary>
  <index/>
</book>
