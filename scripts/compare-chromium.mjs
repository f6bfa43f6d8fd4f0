// Compares the polyfill's transformToFragment with Chromium's own, on the Xalan cases that the native one can run.
// Usage: compare-chromium.mjs [PATTERN] [-v]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium, loadBothProcessors, serve } from '../test/chromium.mjs';

const LEAST_SHARE = 0.98;
const OWNERS = ['HTML', 'XML'];

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean', short: 'v' } },
});
const folder = resolve(process.env.XSLT_SUITES ?? '../shared/suites', 'xalan');
const wanted = new RegExp(positionals[0] ?? '');
const cases = JSON.parse(readFileSync(`${folder}/cases.json`, 'utf8')).filter(({ name }) => wanted.test(name));

/** Runs in the page. For each kind of owner: both fragments as markup, and whether their nodes are equal. */
async function runBoth({ stylesheet, input }) {
  const load = (path) =>
    new Promise((loaded) => {
      const request = Object.assign(new XMLHttpRequest(), { onloadend: () => loaded(request.responseXML) });
      request.open('GET', path);
      request.send();
    });
  const [style, source] = await Promise.all([stylesheet, input].map(load));
  if (!style || !source) return [];
  return [document, document.implementation.createDocument(null, null)].map((owner) => {
    const fragments = [processors.native, processors.polyfill].map((Processor) => {
      const processor = new Processor();
      processor.importStylesheet(style);
      return processor.transformToFragment(source, owner);
    });
    const [native, ours] = fragments.map((each) => each && new XMLSerializer().serializeToString(each));
    return { native, ours, isSame: native === ours && fragments[0]?.isEqualNode(fragments[1]) };
  });
}

function firstDifference({ native, ours }) {
  let at = 0;
  while (at < native.length && native[at] === ours?.[at]) at++;
  const around = (text) => JSON.stringify(text?.slice(Math.max(0, at - 40), at + 80) ?? null);
  return `\n  native   ${around(native)}\n  polyfill ${around(ours)}`;
}

const server = await serve({ '/page.html': '<!DOCTYPE html>' }, folder);
const browser = await launchChromium();
try {
  const page = await loadBothProcessors(await browser.newPage(), `${server.origin}/page.html`);
  const tallies = OWNERS.map(() => ({ run: 0, same: 0 }));
  for (const each of cases) {
    for (const [index, outcome] of (await page.evaluate(runBoth, each)).entries()) {
      if (outcome.native === null) continue;
      tallies[index].run++;
      if (outcome.isSame) tallies[index].same++;
      else console.log(`${each.name} (${OWNERS[index]})${flags.verbose ? firstDifference(outcome) : ''}`);
    }
  }
  for (const [index, { run, same }] of tallies.entries()) {
    const share = `${same} of ${run} (${((100 * same) / run).toFixed(2)}%)`;
    console.log(`Chromium ${browser.version()}, into an ${OWNERS[index]} document: ${share}`);
    if (!(same >= LEAST_SHARE * run && run > 0)) process.exitCode = 1;
  }
} finally {
  await browser.close();
  server.close();
}
