// Runs the samples through the command's bundle, and keeps the code that V8 compiled for them.
const { renameSync, writeFileSync } = require('node:fs');
const { CODE_CACHE, command, script } = require('../dist/launcher.js');

async function warmUp() {
  for (const sample of ['catalogue', 'orders', 'test-report', 'configuration', 'grouping']) {
    const files = [`samples/${sample}/input.xml`, `samples/${sample}/style.xsl`];
    await command.main('xslt-run', [...files, '--no-cache']);
  }
  writeFileSync(`${CODE_CACHE}.tmp`, script.createCachedData());
  renameSync(`${CODE_CACHE}.tmp`, CODE_CACHE);
  process.exitCode = 0;
}

warmUp();
