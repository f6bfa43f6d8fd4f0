// Times the command beside the peers that are installed, whole process, and checks that the results agree.
// Usage: bench.mjs [WORKLOAD...] [--runs N] [--scale X] [--chart FILE.svg]
//        bench.mjs --builds [JOB...] [--runs N]
//        bench.mjs --growth [PATTERN...]
//        bench.mjs --constructs [PART-OF-A-NAME...]
//        bench.mjs --experiment streaming|switches|batch|validation
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { builds } from './bench/builds.mjs';
import { chart } from './bench/chart.mjs';
import { constructGrowth } from './bench/construct-growth.mjs';
import { patterns } from './bench/growth.mjs';
import { comparable, installedPeers, measure, measureAll, PRODUCT } from './bench/processors.mjs';
import * as experiments from './bench/scale.mjs';
import { workloads } from './bench/workloads.mjs';

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    scale: { type: 'string', default: '1' },
    chart: { type: 'string' },
    builds: { type: 'boolean' },
    growth: { type: 'boolean' },
    constructs: { type: 'boolean' },
    experiment: { type: 'string' },
  },
});
const [runs, scale] = [Number(options.runs), Number(options.scale)];
const folder = mkdtempSync(join(tmpdir(), 'xslt-bench-'));
const chosen = (all) => Object.entries(all).filter(([name]) => wanted.length === 0 || wanted.includes(name));
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function heading(...cells) {
  row(...cells);
  row(...cells.map(() => '---'));
}

/** Most of the benchmark's time would go to the slowest peers, whose figures are not shown. Ours is the first run. */
function mayBeFastest(run, [ours, ...theirs]) {
  const isFarAhead = ({ output, seconds }) =>
    output && 1.5 * seconds < run.seconds && comparable(output) === comparable(run.output);
  return run === ours || !theirs.some(isFarAhead);
}

function besidePeers() {
  const peers = installedPeers();
  const ratios = [];
  heading('Workload', 'xslt-run', 'Fastest peer', 'Time ratio', 'Leanest peer', 'Memory ratio');
  for (const [name, prepare] of chosen(workloads(folder, scale))) {
    const { input, stylesheet, able } = prepare();
    const present = able.filter((peer) => peers[peer]);
    const commands = [PRODUCT(input, stylesheet), ...present.map((peer) => peers[peer](input, stylesheet))];
    const [ours, ...others] = measureAll(commands, runs, folder, mayBeFastest);
    const theirs = others.map((figures, i) => ({ peer: present[i], ...figures }));
    const [reference] = theirs.filter(({ output }) => output);
    const agrees = ({ output }) => output && comparable(output) === comparable(reference.output);
    if (!ours.output || (reference && !agrees(ours))) {
      row(name, ours.output ? `differs from ${reference.peer}` : 'failed', '', '', '', '');
      process.exitCode = 1;
      continue;
    }
    const best = (figure) => theirs.filter(agrees).sort((a, b) => a[figure] - b[figure])[0];
    const [fastest, leanest] = [best('seconds'), best('megabytes')];
    const own = `${ours.seconds.toFixed(2)} s, ${ours.megabytes.toFixed(0)} MB`;
    if (!fastest) {
      row(name, own, 'none is installed', '', '', '');
      continue;
    }
    ratios.push([name, ours.seconds / fastest.seconds]);
    row(
      name,
      own,
      `${fastest.peer} ${fastest.seconds.toFixed(2)} s`,
      ratios.at(-1)[1].toFixed(2),
      `${leanest.peer} ${leanest.megabytes.toFixed(0)} MB`,
      (ours.megabytes / leanest.megabytes).toFixed(2),
    );
  }
  if (options.chart) writeFileSync(options.chart, chart(ratios));
}

function growth() {
  heading('Pattern', 'Small', 'Ten times as large', 'Time ratio', 'Memory ratio');
  for (const [name, prepare] of chosen(patterns(folder))) {
    const [small, large] = [1, 10].map((factor) => {
      const { input, stylesheet } = prepare(scale * factor);
      return measure(PRODUCT(input, stylesheet), runs, folder);
    });
    if (!small.output || !large.output) process.exitCode = 1;
    const ratio = (figure) => (large[figure] / small[figure]).toFixed(1);
    row(
      name,
      ...[small, large].map(({ output, seconds }) => (output ? `${seconds.toFixed(2)} s` : 'failed')),
      ratio('seconds'),
      ratio('megabytes'),
    );
  }
}

function table(rows) {
  heading(...rows.next().value);
  for (const cells of rows) row(...cells);
}

try {
  if (options.growth) growth();
  else if (options.builds) table(builds(folder, runs, wanted));
  else if (options.constructs) table(constructGrowth(folder, scale, wanted));
  else if (options.experiment) table(new Map(Object.entries(experiments)).get(options.experiment)(folder, scale, runs));
  else besidePeers();
} finally {
  rmSync(folder, { recursive: true });
}
