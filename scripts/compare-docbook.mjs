// Compares the files that DocBook XSL gives under xslt-run and under xsltproc, generated ids and dates aside.
//   node scripts/compare-docbook.mjs [regular expression on "document stylesheet rules"] [more documents...]
// DOCBOOK_XSL names the stylesheets' folder. The results of a run that differs are kept for `diff -r`.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DOCBOOK = process.env.DOCBOOK_XSL ?? '/usr/share/xml/docbook/stylesheet/docbook-xsl';
const STYLESHEETS = ['html/docbook', 'xhtml/docbook', 'fo/docbook', 'manpages/docbook', 'html/chunk', 'epub3/chunk'];
const COMMAND = [process.execPath, join(ROOT, 'bin/xslt-run.js')];
const RULES = { xsltproc: [...COMMAND, '--xsltproc'], '1.0': COMMAND };

/**
 * Removes what may differ under plain 1.0 rules, which lack xsltproc's habits: unused namespaces, the digits of a
 * number after the 15th, and the order of FO's attributes.
 */
function withoutHabits(text) {
  return text
    ?.replace(/ xmlns(:\w+="[^"]*"|="http:\/\/docbook\.org\/ns\/docbook")/g, '')
    .replace(
      /(<fo:[\w-]+)((?: [^\s=]+="[^"]*")+)/g,
      (_, tag, rest) =>
        tag +
        rest
          .match(/ [^\s=]+="[^"]*"/g)
          .sort()
          .join(''),
    )
    .replace(/\d+\.\d{12,}/g, (number) => Number(Number(number).toPrecision(15)));
}

/** Numbers generated ids in the order of their first use. Latin-1 keeps every other byte as it is. */
function normalize(bytes) {
  const ids = new Map();
  const numbered = (id) => ids.get(id) ?? ids.set(id, `ID${ids.size}`).get(id);
  return bytes
    .toString('latin1')
    .replace(/(?<![a-zA-Z0-9])id[mp]?\d+(n\d+)?/g, numbered)
    .replace(/\d{4}-\d\d-\d\dT[\d:]+(Z|[+-][\d:]+)/g, 'DATE');
}

/** Runs a command in a new folder, and gives all that it wrote, by name. */
function filesOf([program, ...args], folder) {
  mkdirSync(folder, { recursive: true });
  const { stdout, stderr, status, error } = spawnSync(program, args, { cwd: folder, maxBuffer: 2 ** 30 });
  if (error) throw error;
  writeFileSync(join(folder, 'stdout'), stdout);
  writeFileSync(join(folder, 'stderr'), `${stderr}exit status ${status}\n`);
  const files = new Map();
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    if (!statSync(path).isFile()) continue;
    files.set(name, normalize(readFileSync(path)));
    writeFileSync(path, files.get(name), 'latin1');
  }
  return files;
}

const [pattern = '', ...more] = process.argv.slice(2);
const own = join(ROOT, 'test/docbook');
const documents = [...readdirSync(own).map((name) => join(own, name)), ...more.map((path) => resolve(path))];
const scratch = mkdtempSync(join(tmpdir(), 'compare-docbook-'));
for (const document of documents) {
  for (const stylesheet of STYLESHEETS) {
    const args = ['--nonet', join(DOCBOOK, `${stylesheet}.xsl`), document];
    const folder = join(scratch, `${basename(document, '.xml')}-${stylesheet.replace('/', '-')}`);
    let expected;
    for (const [rules, command] of Object.entries(RULES)) {
      const label = `${basename(document)} ${stylesheet} ${rules}`;
      if (!new RegExp(pattern).test(label)) continue;
      expected ??= filesOf(['xsltproc', ...args], join(folder, 'expected'));
      const actual = filesOf([...command, ...args.slice(rules === 'xsltproc' ? 0 : 1)], join(folder, rules));
      const names = new Set([...expected.keys(), ...actual.keys()]);
      const comparable = (text) => (rules === 'xsltproc' ? text : withoutHabits(text));
      const different = [...names].filter((name) => comparable(expected.get(name)) !== comparable(actual.get(name)));
      console.log(different.length > 0 ? `DIFFERENT ${label}: ${different.join(' ')}` : `same      ${label}`);
      if (different.length > 0) process.exitCode = 1;
    }
  }
}
if (process.exitCode) console.log(`The results are in ${scratch}`);
else rmSync(scratch, { recursive: true });
