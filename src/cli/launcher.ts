import { readFileSync } from 'node:fs';
import { CodeCache } from '../host/parts/code-cache.ts';
import { type Part, partLoader } from '../host/parts/loader.ts';

export const codeCache = new CodeCache(`${__dirname}/code`);

function compile(name: string): Part {
  const path = `${__dirname}/parts/${name}`;
  return codeCache.compile(name, readFileSync(path, 'latin1'), path);
}

const load = partLoader(compile, { worker: { file: `${__dirname}/worker.js` }, keepCode: () => codeCache.keep() });

/** The command of the installed package, which loads each part from its own file. */
export const command = load('./main.js') as typeof import('./main.ts');
codeCache.withUsualSettings = command.withUsualSettings;
