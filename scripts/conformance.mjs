// Runs the public test suites in process, and compares the results with the lists of known failures.
// docs/conformance.md explains the suites and the options.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { buildKernel } from './kernel.mjs';

const USAGE =
  'usage: conformance.mjs [SUITE|FOLDER|CATALOG [PATTERN]] [-v] [--update] [--no-optimize] [--stream] [--defer]';
const PROJECT = fileURLToPath(new URL('..', import.meta.url));
const SECONDS_PER_CASE = 60;

/**
 * For each suite: its format, and then the paths at which it may be in the folder of suites, including that of its
 * clone.
 */
const SUITES = {
  xmlconf: ['xmlconf', 'xmlconf'],
  xalan: ['xalan', 'xalan'],
  libxslt: ['libxslt', 'libxslt'],
  qt3: ['qt3', 'qt3/catalog.xml', 'qt3tests/catalog.xml'],
  xslt30: ['xslt30', 'xslt30/catalog.xml', 'xslt30-test/catalog.xml'],
  'xslt30-schema-aware': ['xslt30', 'xslt30/catalog-schema-aware.xml'],
  xsd: ['xsd', 'xsd'],
};
const CATALOG_NAMESPACES = {
  qt3: 'http://www.w3.org/2010/09/qt-fots-catalog',
  xslt30: 'http://www.w3.org/2012/10/xslt-test-catalog',
};

function stop(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const names = ['update', 'no-optimize', 'stream', 'defer'];
  const options = Object.fromEntries(names.map((name) => [name, { type: 'boolean' }]));
  try {
    return parseArgs({ allowPositionals: true, options: { ...options, verbose: { type: 'boolean', short: 'v' } } });
  } catch (error) {
    return stop(`${error.message}\n${USAGE}`);
  }
}

const { values: flags, positionals } = readArguments();
const [only, pattern] = positionals;
const bundle = join(PROJECT, `.scratch/conformance-${process.pid}.cjs`);

/** A W3C catalog, or the folder that has it. Its namespace tells the format. */
function suiteAt(path) {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const location = resolve(path, isFolder ? 'catalog.xml' : '');
  const text = existsSync(location) ? readFileSync(location, 'utf8') : '';
  const format = Object.keys(CATALOG_NAMESPACES).find((each) => text.includes(CATALOG_NAMESPACES[each]));
  if (format) return { title: format, format, location };
  return stop(
    `${path} is not a W3C test catalog or its folder, nor one of: ${Object.keys(SUITES).join(', ')}\n${USAGE}`,
  );
}

function chosenSuites() {
  if (only && !Object.hasOwn(SUITES, only)) return [suiteAt(only)];
  const folder = resolve(process.env.XSLT_SUITES ?? join(PROJECT, '../shared/suites'));
  const found = (only ? [only] : Object.keys(SUITES)).flatMap((title) => {
    const [format, ...paths] = SUITES[title];
    const location = paths.map((path) => join(folder, path)).find(existsSync);
    return location ? { title, format, location } : [];
  });
  if (found.length > 0) return found;
  return stop(
    `There is no ${only ?? 'suite'} in ${folder}. Set XSLT_SUITES; docs/conformance.md says where to get it.`,
  );
}

/** Runs the cases that have no result yet. A case that hangs or crashes fails, and a new worker goes on after it. */
function runCases(suite, results) {
  return new Promise((done, failed) => {
    const worker = new Worker(bundle, {
      workerData: { ...suite, pattern, flags, done: results.length },
      resourceLimits: { stackSizeMb: 64, maxOldGenerationSizeMb: 2000 },
    });
    let running;
    let timer;
    const abandon = (fault) => {
      clearTimeout(timer);
      worker.removeAllListeners().terminate();
      if (running === undefined) return failed(new Error(fault));
      results.push({ name: running, fault });
      done(runCases(suite, results));
    };
    worker.on('message', (message) => {
      clearTimeout(timer);
      running = message.starting;
      if (running === undefined) results.push(message);
      else timer = setTimeout(() => abandon('took too long'), SECONDS_PER_CASE * 1000);
    });
    worker.on('error', (error) => abandon(`crashed: ${error.stack}`));
    worker.on('exit', () => done(results));
  });
}

/** The known failures of a format's suites, by the files that list them. */
function knownFailures(format) {
  const titles = Object.keys(SUITES).filter((title) => SUITES[title][0] === format);
  const files = titles.map((title) => join(PROJECT, `test/conformance/known-failures/${title}.txt`));
  return new Map(files.map((file) => [file, readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean)]));
}

function tally(results) {
  const [failed, skipped] = ['fault', 'skip'].map((key) => results.filter((each) => each[key]).length);
  const passed = results.length - failed - skipped;
  return { text: `${passed} passed, ${failed} failed, ${skipped} skipped`, share: passed / (passed + failed) };
}

function listSkipped(results) {
  const byReason = new Map();
  for (const { name, skip } of results) if (skip && !byReason.get(skip)?.push(name)) byReason.set(skip, [name]);
  for (const [reason, names] of [...byReason].sort(([, a], [, b]) => b.length - a.length)) {
    console.log(`SKIP ${names.length}: ${reason}${flags.verbose ? `: ${names.join(' ')}` : ''}`);
  }
}

/** Prints a suite's results. Returns true if the failures are exactly those on the lists of known failures. */
function report({ title, format }, results) {
  const lists = knownFailures(format);
  const known = new Set([...lists.values()].flat());
  const failures = results.filter(({ fault }) => fault);
  const fresh = failures.filter(({ name }) => !known.has(name));
  const mended = results.filter(({ name, fault }) => !fault && known.has(name)).map(({ name }) => name);
  for (const { name, fault } of pattern || flags.verbose ? failures : fresh) {
    console.log(`FAIL ${name}: ${flags.verbose ? fault.slice(0, 3000) : fault.replace(/\s+/g, ' ').slice(0, 200)}`);
  }
  listSkipped(results);
  if (flags.update) {
    for (const [file, names] of lists) {
      writeFileSync(file, names.flatMap((name) => (mended.includes(name) ? [] : `${name}\n`)).join(''));
    }
  } else {
    for (const name of mended) console.log(`${name} no longer fails: take it off the list with --update`);
  }
  const { text, share } = tally(results);
  console.log(`${title}: ${text}${Number.isNaN(share) ? '' : ` (${(100 * share).toFixed(2)}% of those that apply)`}`);
  return fresh.length === 0 && (flags.update || mended.length === 0);
}

const suites = chosenSuites();
// With the fixed time of test/conformance/world.ts, this keeps the machine's calendar out of the results.
process.env.TZ = 'UTC';
process.chdir(PROJECT);
mkdirSync('.scratch', { recursive: true });
await buildKernel();
await build({
  absWorkingDir: PROJECT,
  entryPoints: ['test/conformance/worker.ts'],
  outfile: bundle,
  bundle: true,
  platform: 'node',
  packages: 'external',
});
try {
  let all = [];
  for (const suite of suites) {
    const results = await runCases(suite, []);
    if (!report(suite, results)) process.exitCode = 1;
    all = all.concat(results);
  }
  console.log(tally(all).text);
} finally {
  rmSync(bundle);
}
