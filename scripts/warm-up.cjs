// Runs the samples through the command's parts, and keeps the code that V8 compiled for them.
const { renameSync, rmSync, writeFileSync } = require('node:fs');
const { resolve } = require('node:path');
const { command, scripts } = require('../dist/launcher.js');

async function warmUp() {
  process.env.XDG_CACHE_HOME = resolve('dist/warm-up');
  for (const sample of ['catalogue', 'orders', 'test-report', 'configuration', 'grouping']) {
    const files = [`samples/${sample}/input.xml`, `samples/${sample}/style.xsl`];
    // The second run comes from the compile cache.
    for (let run = 0; run < 2; run++) await command.main('xslt-run', files);
  }
  for (const [path, script] of scripts) {
    writeFileSync(`${path}.tmp`, script.createCachedData());
    renameSync(`${path}.tmp`, path);
  }
  rmSync(process.env.XDG_CACHE_HOME, { recursive: true, force: true });
}

warmUp();
