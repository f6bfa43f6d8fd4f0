// The benchmark's workloads. Each writes its files when it is asked for, and names the peers that can run it. The first
// of those peers gives the reference result.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { book, feed, items, orders } from './documents.mjs';
import { SAXON_NAMES } from './processors.mjs';

export const DOCBOOK = '/usr/share/xml/docbook/stylesheet/docbook-xsl/html/docbook.xsl';
const ALL = ['xsltproc', 'Xalan-C', 'XSLTC', ...SAXON_NAMES];

export const own = (name) => fileURLToPath(new URL(`${name}.xsl`, import.meta.url));

export function written(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function routing(branches) {
  const whens = Array.from(
    { length: branches },
    (_, i) => `<xsl:when test="@region = 'R${i}'">depot ${(i * 7) % 31}</xsl:when>\n`,
  );
  return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="text"/>
<xsl:template match="/"><xsl:for-each select="orders/order"><xsl:choose>${whens.join('')}<xsl:otherwise>none</xsl:otherwise></xsl:choose>
<xsl:text>&#10;</xsl:text></xsl:for-each></xsl:template></xsl:stylesheet>`;
}

export function workloads(folder, scale) {
  const workload = (document, stylesheet, able) => () => ({
    input: written(folder, 'input.xml', document()),
    stylesheet,
    able,
  });
  const manyOrders = () => orders(100_000 * scale);
  return {
    redact: workload(manyOrders, own('redact'), ALL),
    csv: workload(manyOrders, own('csv'), ALL),
    report: workload(manyOrders, own('report'), ALL),
    recursion: workload(manyOrders, own('recursion'), ALL),
    choose: workload(manyOrders, written(folder, 'routing.xsl', routing(200)), ALL),
    group: workload(manyOrders, own('group'), SAXON_NAMES),
    prose: workload(() => book(1500 * scale), own('prose'), ALL),
    namespaces: workload(() => feed(60_000 * scale), own('namespaces'), ALL),
    join: workload(() => items(3000 * scale), own('join'), ALL),
    regex: workload(manyOrders, own('regex'), SAXON_NAMES),
    maps: workload(manyOrders, own('maps'), SAXON_NAMES),
    schematron: workload(manyOrders, own('schematron'), SAXON_NAMES),
    'docbook-book': workload(() => book(40 * scale), DOCBOOK, ['xsltproc']),
  };
}
