// Runs the samples through the command's parts, and keeps the code that V8 compiled for them.
const { rmSync } = require('node:fs');
const { resolve } = require('node:path');

process.env.XDG_CACHE_HOME = resolve('dist/warm-up');
const { command, codeCache } = require('../dist/launcher.js');

async function warmUp() {
  // The code goes into dist/ at the end, not into the cache folder after each run.
  codeCache.keep = () => {};
  for (const sample of ['catalogue', 'orders', 'test-report', 'configuration', 'grouping']) {
    const files = [`samples/${sample}/input.xml`, `samples/${sample}/style.xsl`];
    // The second run comes from the compile cache.
    for (let run = 0; run < 2; run++) await command.main('xslt-run', files);
  }
  const rules = ['order.xsd', 'order.sch'].flatMap((name) => ['--validate', `samples/validation/${name}`]);
  await command.main('xslt-run', [...rules, 'samples/validation/order.xml']);
  codeCache.writeFolder();
  rmSync(process.env.XDG_CACHE_HOME, { recursive: true, force: true });
}

warmUp();
