// What npm runs after installing in a clone, before packing, and to install from a git URL.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * To install from a git URL, npm runs `npm install` in a temporary clone. Under --global that inner install is global
 * too: it brings no tools, and it puts a link to the clone, which is about to go, where the package is to be unpacked.
 */
function mendGlobalInstall() {
  const run = (words) => execSync(`npm ${words}`, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
  const target = join(run('root --global'), 'xslt-run');
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() && existsSync(target);
  if (process.env._PACOTE_NO_PREPARE_ && isLink && realpathSync(target) === realpathSync('.')) {
    unlinkSync(target);
    mkdirSync(target);
  }
  run('ci --global=false --location=project --prefix . --include=dev --ignore-scripts --no-audit');
}

if (!existsSync('node_modules/esbuild')) mendGlobalInstall();
await import('./build.mjs');
await import('./package.mjs');
