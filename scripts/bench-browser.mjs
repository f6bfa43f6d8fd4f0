// Times the polyfill's transformToFragment beside Chromium's own, on inputs of 5 MB, and checks that the nodes agree.
// Each run has a new page, so the polyfill's time includes compiling the stylesheet and warming up.
// Usage: bench-browser.mjs [WORKLOAD...] [--runs N] [--cpu]
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium, loadBothProcessors, serve } from '../test/chromium.mjs';
import { workloads } from './bench/workloads.mjs';

const INPUT_BYTES = 5_000_000;
const TRIAL_SCALE = 0.02;
const WORKLOADS = ['redact', 'csv', 'report', 'recursion', 'choose', 'prose', 'namespaces'];

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  // With --cpu the clock is the processor time of the page's thread, which other work on the machine disturbs less.
  options: { runs: { type: 'string', default: '3' }, cpu: { type: 'boolean' } },
});
const folder = mkdtempSync(join(tmpdir(), 'xslt-bench-'));

function filesOf(name) {
  const trialBytes = statSync(workloads(folder, TRIAL_SCALE)[name]().input).size;
  const { input, stylesheet } = workloads(folder, Math.ceil((100 * TRIAL_SCALE * INPUT_BYTES) / trialBytes) / 100)[
    name
  ]();
  return { '/page.html': '<!DOCTYPE html>', '/input.xml': readFileSync(input), '/style.xsl': readFileSync(stylesheet) };
}

// These three run in the page.
async function loadDocuments() {
  const load = async (path) => new DOMParser().parseFromString(await (await fetch(path)).text(), 'application/xml');
  [window.style, window.input] = await Promise.all(['/style.xsl', '/input.xml'].map(load));
}

function transform(which) {
  const processor = new processors[which]();
  processor.importStylesheet(style);
  window.fragment = processor.transformToFragment(input, document);
}

const markupOfResult = () => new XMLSerializer().serializeToString(fragment);

async function timedRun(browser, origin, which) {
  const page = await loadBothProcessors(await browser.newPage(), `${origin}/page.html`);
  await page.evaluate(loadDocuments);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const clock = options.cpu ? 'ThreadTime' : 'Timestamp';
  const now = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === clock).value;
  const start = await now();
  await page.evaluate(transform, which);
  const seconds = (await now()) - start;
  const markup = await page.evaluate(markupOfResult);
  await page.close();
  return { seconds, markup };
}

async function compare(browser, name) {
  const files = filesOf(name);
  const server = await serve(files);
  const runs = { native: [], polyfill: [] };
  try {
    for (let i = 0; i < Number(options.runs); i++) {
      for (const which of Object.keys(runs)) runs[which].push(await timedRun(browser, server.origin, which));
    }
  } finally {
    server.close();
  }
  const [native, ours] = Object.values(runs).map((all) => Math.min(...all.map(({ seconds }) => seconds)));
  const agrees = runs.native[0].markup === runs.polyfill[0].markup;
  if (!agrees) process.exitCode = 1;
  const size = `${(files['/input.xml'].length / 1e6).toFixed(1)} MB`;
  const ratio = agrees ? (ours / native).toFixed(2) : 'the results differ';
  return [name, size, `${ours.toFixed(2)} s`, `${native.toFixed(2)} s`, ratio];
}

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const browser = await launchChromium();
try {
  const headings = ['Workload', 'Input', 'Polyfill', `Chromium ${browser.version()}`, 'Time ratio'];
  row(headings);
  row(headings.map(() => '---'));
  for (const name of wanted.length > 0 ? wanted : WORKLOADS) row(await compare(browser, name));
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
