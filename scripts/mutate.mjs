// Gives the processor mutations of the project's samples and tests. Each must end in a result or a coded error, and a
// result must be the same without the optimizer. Prints each distinct fault with a reduced input.
// Usage: mutate.mjs [COUNT [SEED]] [--only xml|regex|picture|xpath|stylesheet|schema|schematron]
//
// A step that takes more than its seconds of processor time, or its memory, is stopped. That is a fault, unless the
// input's own code was running and has the means to ask for that much: a long range, or recursion.
import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

const KINDS = ['xml', 'regex', 'picture', 'xpath', 'stylesheet', 'schema', 'schematron'];
const SECONDS_PER_STEP = 5;
const SECONDS_OF_OWN_CODE = 1;
const MOST_FAULTS = 30;
const MEGABYTES = 1000;
const MAY_LOOP = /\bto\b|<xsl:(call-template|function|next-iteration|apply-templates[^>]* select)/;

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const [count = 1_000_000, seed = 1] = positionals.map(Number);
const bundle = resolve(`.scratch/mutate-${process.pid}.cjs`);
const sharedNumbers = (length) => new Int32Array(new SharedArrayBuffer(4 * length));

function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Has a worker do a job. If it stalls or dies, says where and why. */
function watch(job, onMessage) {
  const progress = sharedNumbers(3);
  const resourceLimits = { maxOldGenerationSizeMb: MEGABYTES, stackSizeMb: 1 };
  const worker = new Worker(bundle, { workerData: { ...job, progress }, resourceLimits });
  let stop;
  let pulse;
  let since;
  const stopFor = (reason) => {
    stop ??= { index: progress[0], wasRunning: progress[2] === 1, reason };
    clearInterval(watchdog);
    worker.terminate();
  };
  const watchdog = setInterval(() => {
    if (progress[1] !== pulse) [pulse, since] = [progress[1], processorSeconds()];
    if (processorSeconds() - since > (progress[2] ? SECONDS_OF_OWN_CODE : SECONDS_PER_STEP)) stopFor('it hangs');
  }, 100);
  worker.on('message', onMessage).on('error', (error) => stopFor(error.stack));
  return new Promise((done) => worker.on('exit', () => done(stop))).finally(() => clearInterval(watchdog));
}

async function ask(job) {
  let answer;
  const stop = await watch(job, (message) => {
    answer = message;
  });
  if (stop) throw new Error(stop.reason);
  return answer;
}

/** The distinct faults, each with its shortest input, and how many inputs were stopped in loops of their own. */
async function runTrials(plan) {
  const faults = new Map();
  let loops = 0;
  const note = (found) => {
    const known = faults.get(found.fault);
    const shortest = known && known.input.text.length <= found.input.text.length ? known : found;
    faults.set(found.fault, { ...shortest, times: (known?.times ?? 0) + 1 });
  };
  for (let from = 0; from < count && faults.size < MOST_FAULTS; ) {
    const stop = await watch({ job: 'trials', plan, from }, note);
    if (!stop) break;
    const { index, reason, wasRunning } = stop;
    const input = await ask({ job: 'describe', plan, index });
    if (wasRunning && MAY_LOOP.test(input.text)) loops++;
    else note({ index, input, fault: `${reason} (${index})`, isStopped: true });
    from = index + 1;
  }
  return { faults: [...faults.values()], loops };
}

async function report(found) {
  const { fault, index, times } = found;
  if (!found.isStopped) await watch({ job: 'reduce', ...found }, (reduced) => Object.assign(found, reduced));
  const { text, document, ...rest } = found.input;
  console.log(`FAULT ${fault}\n  ${times} times, as in input ${index} ${JSON.stringify(rest)}`);
  for (const line of [found.message, text]) if (line) console.log(`  ${line.slice(0, 2000)}`);
}

mkdirSync('.scratch', { recursive: true });
const entryPoints = ['test/hardening/worker.ts'];
await build({ entryPoints, outfile: bundle, bundle: true, platform: 'node', packages: 'external' });
try {
  const tallies = Object.fromEntries(KINDS.map((kind) => [kind, sharedNumbers(2)]));
  const plan = { corpus: await ask({ job: 'corpus' }), count, seed, only: flags.only, tallies };
  const { faults, loops } = await runTrials(plan);
  const seconds = Math.round(processorSeconds());
  for (const found of faults) await report(found);
  for (const [kind, [results, errors]] of Object.entries(tallies)) {
    if (results + errors > 0) console.log(`${kind}: ${results} results, ${errors} coded errors`);
  }
  console.log(
    `${count} inputs from seed ${seed} in ${seconds} s: ${faults.length} faults, ${loops} long loops stopped`,
  );
  if (faults.length > 0) process.exitCode = 1;
} finally {
  rmSync(bundle);
}
