<?xml version="1.0" encoding="UTF-8"?>
<article xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink" version="5.0" xml:lang="sv" xml:id="fyrar">
  <info><title>Fyrar</title><author><personname><firstname>Åsa</firstname><surname>Öberg</surname></personname></author></info>
  <section xml:id="ljus"><title>Ljus</title>
    <para>Se <link xlink:href="http://example.org/fyr">listan</link> och <xref linkend="ljud"/>.<indexterm><primary>ö</primary></indexterm></para>
    <informalequation><math xmlns="http://www.w3.org/1998/Math/MathML"><mi>d</mi><mo>=</mo><mn>2</mn></math></informalequation>
    <mediaobject><imageobject><imagedata><svg:svg xmlns:svg="http://www.w3.org/2000/svg" width="10" height="10"><svg:circle r="4"/></svg:svg></imagedata></imageobject></mediaobject>
    <?dbhtml filename="ljuset.html"?>
  </section>
  <section xml:id="ljud"><title>Ljud</title><para>Tre <tag>stötar</tag>.<indexterm><primary>mistlur</primary></indexterm></para></section>
  <index/>
</article>
