// Runs random stylesheets on random inputs with and without streaming, and prints the shortest whose results differ.
// Usage: compare-streaming.mjs [COUNT [SEED]]
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const MOST_SHOWN = 5;
const [count = 200_000, seed = 1] = process.argv.slice(2).map(Number);
const bundle = resolve(`.scratch/compare-streaming-${process.pid}.cjs`);

mkdirSync('.scratch', { recursive: true });
const entryPoints = ['test/compiler/streaming/trials.ts'];
await build({ entryPoints, outfile: bundle, bundle: true, platform: 'node', packages: 'external' });
const { trials } = createRequire(import.meta.url)(bundle);
rmSync(bundle);

const { tally, differences } = trials(seed, count);
for (const { number, style, xml, streamed, whole } of differences.slice(0, MOST_SHOWN))
  console.log(`Stylesheet ${number}:\n${style}\n${xml}\n  streamed: ${streamed}\n  whole:    ${whole}\n`);
console.log(
  `${count} stylesheets from seed ${seed}: ${tally.streamed} streamed to the same result, ${tally.refused} got a tree, ` +
    `${tally.failed} gave an error both ways, ${tally.differed} differed`,
);
if (tally.differed > 0) process.exitCode = 1;
