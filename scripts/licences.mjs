// The licence notices that must go with bundled packages.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A package that ships no licence file names its licence and author in package.json. Only MIT's text is at hand. */
function noticeFromManifest(folder) {
  const { name, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (license !== 'MIT' || !author)
    throw new Error(`${name} has no licence file: add its notice to scripts/licences.mjs`);
  return readFileSync('LICENSE', 'utf8').replace(/^Copyright .*/m, `Copyright (c) ${author.name ?? author}`);
}

function noticeOf(folder) {
  const files = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
  const texts = files.map((name) => readFileSync(join(folder, name), 'utf8'));
  return `${folder.split('node_modules/').at(-1)}\n\n${texts.join('\n') || noticeFromManifest(folder)}`;
}

/** The notices of the packages that some modules come from. */
export function noticesOf(modules) {
  const folderOf = (path) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/'))?.[0] ?? [];
  return [...new Set(modules.flatMap(folderOf))].map(noticeOf).join('\n');
}
