// Keeps the code that this Node compiles for the command's parts, so that a run need not parse them.
const { readdirSync, readFileSync } = require('node:fs');
const { codeCache } = require('../dist/launcher.js');

/** Other people's packages are large and seldom loaded. */
const PACKAGES = Object.keys(require('../package.json').devDependencies).map((name) => `${name}.js`);

for (const name of readdirSync('dist/parts')) {
  if (!PACKAGES.includes(name)) codeCache.addToFolder(name, readFileSync(`dist/parts/${name}`, 'latin1'));
}
