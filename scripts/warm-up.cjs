// Runs the samples through the command's bundle, and keeps the code that V8 compiled for them.
const { renameSync, rmSync, writeFileSync } = require('node:fs');
const { CODE_CACHE, command, script } = require('../dist/launcher.js');

async function warmUp() {
  process.env.XDG_CACHE_HOME = `${CODE_CACHE}.scratch`;
  for (const sample of ['catalogue', 'orders', 'test-report', 'configuration', 'grouping']) {
    const files = [`samples/${sample}/input.xml`, `samples/${sample}/style.xsl`];
    // The second run comes from the compile cache.
    for (let run = 0; run < 2; run++) await command.main('xslt-run', files);
  }
  writeFileSync(`${CODE_CACHE}.tmp`, script.createCachedData());
  renameSync(`${CODE_CACHE}.tmp`, CODE_CACHE);
  rmSync(process.env.XDG_CACHE_HOME, { recursive: true, force: true });
}

warmUp();
