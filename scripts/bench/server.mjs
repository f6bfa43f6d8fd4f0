// The library under a server's load. Each workload runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { compile } from '../../dist/index.mjs';

const stylesheetOf = (templates) =>
  compile(`<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:output method="text"/>${templates}</xsl:stylesheet>`);

const NAME = '<xsl:template match="/*"><xsl:value-of select="name(), count(*)"/></xsl:template>';
const inputOf = (n) => `<root${n} at${n}="1" xmlns:p${n}="urn:${n}"><p${n}:child${n}/></root${n}>`;

function check(result, n) {
  if (result !== `root${n} 1`) throw new Error(`a wrong result for input ${n}: ${result}`);
}

/** A workload may return the moment from which it is to be timed. Otherwise it is timed from its start. */
const WORKLOADS = {
  '100,000 transforms with ever new names'() {
    const stylesheet = stylesheetOf(NAME);
    for (let n = 0; n < 100_000; n++) check(stylesheet.transform(inputOf(n)).text, n);
  },
  async '1,000 concurrent streams'() {
    const stylesheet = stylesheetOf(NAME);
    const one = async (_, n) => check(await text(stylesheet.stream(Readable.from([inputOf(n)]))), n);
    await Promise.all(Array.from({ length: 1000 }, one));
  },
  async 'aborting an endless transform'() {
    const endless = '<xsl:iterate select="1 to 1000000000000"><xsl:if test="string(.) = \'\'">x</xsl:if></xsl:iterate>';
    const signal = AbortSignal.timeout(1000);
    const abortedAt = performance.now() + 1000;
    const running = stylesheetOf(`<xsl:template match="/">${endless}</xsl:template>`).transformAsync('<a/>', {
      signal,
    });
    if ((await running.catch((reason) => reason)) !== signal.reason) throw new Error('the run was not aborted');
    return abortedAt;
  },
};

const [chosen] = process.argv.slice(2);
if (chosen) {
  const start = performance.now();
  const from = (await WORKLOADS[chosen]()) ?? start;
  // The process only exits once its workers have stopped.
  process.on('exit', () => {
    const [seconds, megabytes] = [(performance.now() - from) / 1000, process.resourceUsage().maxRSS / 1024];
    console.log(`${chosen.padEnd(42)}${seconds.toFixed(2).padStart(6)} s${megabytes.toFixed(0).padStart(6)} MB`);
  });
} else {
  for (const name of Object.keys(WORKLOADS)) {
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), name], { stdio: 'inherit' });
  }
}
