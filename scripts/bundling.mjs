import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Names this build in the code cache and the compile cache, so that neither outlives the code that made it. */
function sourceDigest() {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const name of files.sort()) hash.update(readFileSync(join('src', name)));
  return hash.digest('hex').slice(0, 16);
}

/** The esbuild settings of every bundle. */
export const BUNDLE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  define: { BUILD: JSON.stringify(sourceDigest()), EXECUTABLE_SOURCE: 'undefined' },
};

/** The licences of the packages in a bundle, as a comment to go with it. */
export function licences({ inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const texts = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, name), 'utf8')}`),
  );
  return `/*!\n${texts.join('\n').replaceAll('*/', '* /')}*/\n`;
}
