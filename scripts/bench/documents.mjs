// The benchmark's generated inputs. The same count always gives the same document.

/** A function that gives whole numbers below its argument. */
function randomNumbers(seed = 1) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

const times = (count, make) => Array.from({ length: Math.max(1, Math.round(count)) }, (_, i) => make(i)).join('');
const WORDS = 'the a stream template node value rule chain branch test output source'.split(' ');
const words = (random, count) => times(count, () => ` ${WORDS[random(WORDS.length)]}`).slice(1);

export function orders(count) {
  const random = randomNumbers();
  const line = () => `    <line sku="S${random(900)}" qty="${1 + random(9)}" price="${random(10000) / 100}"/>\n`;
  const order = (i) => {
    const customer = random(5000);
    return `  <order id="o${i}" region="R${random(200)}" status="${['open', 'paid', 'sent', 'void'][random(4)]}">
    <customer ref="c${customer}">Customer ${customer} &amp; Söhne</customer>\n${line()}${line()}    <note>Leave it at the side door of building ${random(99)}</note>\n  </order>\n`;
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n<orders>\n${times(count, order)}</orders>\n`;
}

export function book(chapters) {
  const random = randomNumbers();
  const text = (count) => words(random, count);
  const section = (c, s) =>
    `<section id="s${c}.${s}"><title>${text(3)}</title><para>${text(60)} <emphasis>${text(2)}</emphasis> <xref linkend="s${random(Math.max(1, Math.round(chapters)))}.0"/> <literal>${text(1)}</literal></para>` +
    `<itemizedlist>${times(3, () => `<listitem><para>${text(12)}</para></listitem>`)}</itemizedlist><table id="t${c}.${s}"><title>${text(3)}</title><tgroup cols="2"><tbody>` +
    `${times(4, () => `<row><entry>${text(2)}</entry><entry>${text(5)}</entry></row>`)}</tbody></tgroup></table><programlisting>${text(20)}</programlisting></section>\n`;
  const chapter = (c) => `<chapter id="c${c}"><title>${text(3)}</title>${times(8, (s) => section(c, s))}</chapter>`;
  return `<book id="book"><title>Manual</title>${times(chapters, chapter)}</book>\n`;
}

/** A manual page in DocBook 4.5, whose DTD a catalog supplies. Each number gives another. */
export function manualPage(number) {
  const random = randomNumbers(number + 1);
  const text = (count) => words(random, count);
  const name = `tool${number}`;
  const option = (i) => `<option>--${text(1)}-${i}</option>`;
  const para = () =>
    `<para>${text(25)} <filename>/etc/${text(1)}</filename> &mdash; ${text(10)} <citerefentry><refentrytitle>${text(1)}</refentrytitle><manvolnum>5</manvolnum></citerefentry>.</para>\n`;
  const entry = (i) => `<varlistentry><term>${option(i)}</term><listitem>${para()}</listitem></varlistentry>\n`;
  const blocks = [
    () => `<programlisting>${name} ${text(6)}</programlisting>`,
    () => `<itemizedlist>${times(3, () => `<listitem>${para()}</listitem>`)}</itemizedlist>`,
    () => `<note>${para()}</note>`,
    () => `<refsect2><title>${text(2)}</title>${para()}</refsect2>`,
  ];
  return `<!DOCTYPE refentry PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd">
<refentry id="${name}"><refmeta><refentrytitle>${name}</refentrytitle><manvolnum>1</manvolnum>
<refmiscinfo class="source">Tools</refmiscinfo><refmiscinfo class="manual">Tools Manual</refmiscinfo></refmeta>
<refnamediv><refname>${name}</refname><refpurpose>${text(6)}</refpurpose></refnamediv>
<refsynopsisdiv><cmdsynopsis><command>${name}</command>${times(4, (i) => `<arg>${option(i)}</arg>`)}</cmdsynopsis></refsynopsisdiv>
<refsect1><title>Description</title>${times(3, para)}${blocks[number % blocks.length]()}</refsect1>
<refsect1><title>Options</title><variablelist>${times(4 + random(12), entry)}</variablelist></refsect1></refentry>\n`;
}

/** A feed whose every entry declares namespaces of its own. */
export function feed(count) {
  const random = randomNumbers();
  const entry = (i) =>
    `<entry xmlns:dc="urn:example:dc" xmlns:g="urn:example:geo"><id>urn:e${i}</id><title xml:lang="en">${words(random, 5)}</title><dc:creator dc:role="author">A${random(500)}</dc:creator>` +
    `<g:point g:lat="${random(90)}" g:long="${random(180)}"/><content><div xmlns="urn:example:text"><p>${words(random, 12)}</p></div></content></entry>\n`;
  return `<feed xmlns="urn:example:feed">\n${times(count, entry)}</feed>\n`;
}

/** Items that refer to each other. */
export function items(count) {
  const random = randomNumbers();
  return `<r>${times(count, (i) => `<x id="x${i}" ref="x${random(count)}" group="g${random(Math.ceil(count / 10))}">${i}</x>`)}</r>`;
}
