// What npm runs after installing in a clone, before packing, and to install from a git URL.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// In a global install, npm passes --global on to the install that should have brought the build's tools.
if (!existsSync('node_modules/esbuild')) {
  const local = '--global=false --location=project --prefix .';
  execSync(`npm ci ${local} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: ['ignore', 2, 2] });
}
await import('./build.mjs');
await import('./package.mjs');
