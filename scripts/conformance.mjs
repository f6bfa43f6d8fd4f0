// Runs the public test suites in process, and holds the results against the lists of known failures.
// Usage: conformance.mjs [SUITE [PATTERN]] [-v] [--update] [--no-optimize] [--stream] [--defer]
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { buildKernel } from './kernel.mjs';

const SUITES = ['xmlconf', 'xalan', 'libxslt', 'qt3', 'xslt30', 'xslt30-schema-aware', 'xsd'];
const SECONDS_PER_CASE = 60;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    verbose: { type: 'boolean', short: 'v' },
    update: { type: 'boolean' },
    'no-optimize': { type: 'boolean' },
    stream: { type: 'boolean' },
    defer: { type: 'boolean' },
  },
});
const [only, pattern] = positionals;
const folder = resolve(process.env.XSLT_SUITES ?? '../shared/suites');
const bundle = resolve(`.scratch/conformance-${process.pid}.cjs`);

/** Runs a suite's cases from `skip` on. A case that hangs or crashes fails, and a new worker goes on after it. */
function runCases(suite, results, skip = 0) {
  return new Promise((done, failed) => {
    const workerData = { suite, folder: resolve(folder, suite.replace('-schema-aware', '')), pattern, skip, flags };
    const worker = new Worker(bundle, {
      workerData,
      resourceLimits: { stackSizeMb: 64, maxOldGenerationSizeMb: 3000 },
    });
    let running;
    let timer;
    const abandon = (fault) => {
      clearTimeout(timer);
      worker.removeAllListeners().terminate();
      if (running === undefined) return failed(new Error(fault));
      results.push({ name: running, fault });
      done(runCases(suite, results, results.length));
    };
    worker.on('message', (message) => {
      clearTimeout(timer);
      running = message.starting;
      if (running === undefined) results.push(message);
      else timer = setTimeout(() => abandon('took too long'), SECONDS_PER_CASE * 1000);
    });
    worker.on('error', (error) => abandon(`crashed: ${error.stack}`));
    worker.on('exit', done);
  });
}

/** True if the results are those that the list foretells. */
function report(suite, results) {
  const list = `test/conformance/known-failures/${suite}.txt`;
  const known = new Set(existsSync(list) ? readFileSync(list, 'utf8').split('\n') : []);
  const failures = results.filter(({ fault }) => fault);
  const fresh = failures.filter(({ name }) => !known.has(name));
  const mended = results.filter(({ name, fault }) => !fault && known.has(name));
  for (const { name, fault } of pattern || flags.verbose ? failures : fresh) {
    console.log(`FAIL ${name}: ${flags.verbose ? fault.slice(0, 3000) : fault.replace(/\s+/g, ' ').slice(0, 200)}`);
  }
  const passed = results.length - failures.length;
  console.log(`${suite}: ${passed} of ${results.length} (${((100 * passed) / results.length).toFixed(2)}%)`);
  if (flags.update && !pattern) {
    const kept = existsSync(list) ? failures.filter(({ name }) => known.has(name)) : failures;
    writeFileSync(list, kept.map(({ name }) => `${name}\n`).join(''));
  } else {
    for (const { name } of mended) console.log(`${name} now passes: take it off the list with --update`);
  }
  return fresh.length === 0 && (flags.update || mended.length === 0);
}

if (!existsSync(folder)) {
  console.error(`There are no suites in ${folder}. Set XSLT_SUITES; docs/conformance.md says where to get them.`);
  process.exit(2);
}
mkdirSync('.scratch', { recursive: true });
await buildKernel();
await build({
  entryPoints: ['test/conformance/worker.ts'],
  outfile: bundle,
  bundle: true,
  platform: 'node',
  packages: 'external',
});
try {
  for (const suite of only ? [only] : SUITES) {
    const results = [];
    await runCases(suite, results);
    if (!report(suite, results)) process.exitCode = 1;
  }
} finally {
  rmSync(bundle);
}
