// Jobs in the shape of a project's build: small inputs, and a process for each. Every job is timed from an empty compile
// cache, as in CI, and then again.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { book, manualPage, orders } from './documents.mjs';
import { comparable, installedPeers, median, NEWEST_SAXON, PRODUCT } from './processors.mjs';
import { DOCBOOK, own, written } from './workloads.mjs';

const MANUAL_PAGES = 'http://docbook.sourceforge.net/release/xsl/current/manpages/docbook.xsl';
const DRIVER = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:import href="${MANUAL_PAGES}"/><xsl:param name="man.hyphenate" select="1"/></xsl:stylesheet>`;

/** Each job writes its files when it is asked for, and gives its peer and the calls that each side makes. */
function jobs(folder, out) {
  const peers = installedPeers();
  const pages = (stylesheetFor) => () => {
    const calls = Array.from({ length: 12 }, (_, i) => [
      ...['--nonet', '--xinclude', '-o', `${out}/`],
      ...[stylesheetFor(i), written(folder, `page-${i}.xml`, manualPage(i))],
    ]);
    const theirs = peers.xsltproc && calls.map((words) => ['xsltproc', ...words]);
    return { peer: 'xsltproc', theirs, ours: calls.map((words) => PRODUCT('--xsltproc', ...words)) };
  };
  const single =
    (peer, document, stylesheet, ...flags) =>
    () => {
      const input = written(folder, 'input.xml', document);
      return {
        peer,
        theirs: peers[peer] && [peers[peer](input, stylesheet)],
        ours: [PRODUCT(input, stylesheet, ...flags)],
      };
    };
  return {
    'manual-pages': pages(() => MANUAL_PAGES),
    'thin-drivers': pages((i) => written(folder, `driver-${i}.xsl`, DRIVER)),
    'docbook-page': single('xsltproc', book(1), DOCBOOK),
    'docbook-book': single('xsltproc', book(40), DOCBOOK),
    'docbook-no-cache': single('xsltproc', book(40), DOCBOOK, '--no-cache'),
    tiny: single('xsltproc', orders(10), own('report')),
    'small-group': single(NEWEST_SAXON, orders(1000), own('group')),
    'small-schematron': single(NEWEST_SAXON, orders(1000), own('schematron')),
  };
}

/** Makes the calls one after another, as Make would. `result` is all that they printed and wrote. */
function build(calls, out, cache) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out);
  const env = { ...process.env, XDG_CACHE_HOME: cache, SOURCE_DATE_EPOCH: '1700000000' };
  const start = performance.now();
  const runs = calls.map(([program, ...words]) => spawnSync(program, words, { env, maxBuffer: 1 << 28 }));
  const seconds = (performance.now() - start) / 1000;
  const failed = runs.findIndex(({ status }) => status !== 0);
  if (failed >= 0) throw new Error(`${calls[failed].join(' ')} failed: ${runs[failed].stderr}`);
  const files = readdirSync(out).map((name) => `${name} ${readFileSync(join(out, name))}`);
  return { seconds, result: [...runs.map(({ stdout }) => stdout), ...files.sort()].map(comparable).join() };
}

/** The rows of the table. Throws if a result differs from the peer's. */
export function* builds(folder, runs, wanted) {
  yield ['Job', 'Peer', 'First run', 'Time ratio', 'Repeated run', 'Time ratio'];
  const [out, cache] = [join(folder, 'out'), join(folder, 'cache')];
  const shown = (seconds) => `${seconds.toFixed(seconds < 0.2 ? 3 : 2)} s`;
  for (const [name, prepare] of Object.entries(jobs(folder, out))) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const { peer, theirs, ours } = prepare();
    if (!theirs) {
      yield [name, `${peer} is not installed`, '', '', '', ''];
      continue;
    }
    const rounds = Array.from({ length: runs }, () => {
      rmSync(cache, { recursive: true, force: true });
      return [theirs, ours, ours].map((calls) => build(calls, out, cache));
    });
    if (rounds.flat().some(({ result }) => result !== rounds[0][0].result))
      throw new Error(`${name} differs from ${peer}`);
    const [reference, ...times] = [0, 1, 2].map((side) => median(rounds.map((round) => round[side].seconds)));
    const cells = times.flatMap((seconds) => [shown(seconds), (seconds / reference).toFixed(2)]);
    yield [name, `${peer} ${shown(reference)}`, ...cells];
  }
  const idle = Array.from({ length: 3 * runs }, () => build([[process.execPath, '-e', '0']], out, cache).seconds);
  yield ['`node -e 0`', '', '', '', shown(median(idle)), ''];
}
