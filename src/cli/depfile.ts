// Writes the file of `--depfile`, escaping names so that both Make and Ninja can read them.

import { existsSync } from 'node:fs';
import { Code } from '../diagnostics/codes.ts';
import { type Diagnostic, warning, XsltError } from '../diagnostics/error.ts';
import { IS_WINDOWS } from '../host/platform.ts';
import { usageError } from './options/arguments.ts';

export interface Rule {
  readonly targets: readonly string[];
  readonly prerequisites: readonly string[];
}

/**
 * Names that Make has no escape for: with a line break or a tab, a final backslash, a leading `~` (a home folder), or
 * of the form `a(b)` (a member of an archive).
 */
const UNWRITABLE = /[\n\r\t]|\\$|^~|\(.+\)$/;
/** Ninja ends a name at each of these characters, and has no escape for them. From version 1.12 on it reads `"&'?`. */
const BEYOND_NINJA = /["&'*;<>?^`|]|\[.*\]/;
/** In a target, Make needs an escape for these that Ninja does not understand. */
const DISPUTED = /[%=]/;

/** Make sets `MAKELEVEL`, but a Ninja that Make started passes the variable on, so a `build.ninja` overrules it. */
function isRunByMake(): boolean {
  return process.env.MAKELEVEL !== undefined && !existsSync('build.ninja');
}

/** Escapes a name as C compilers do in their dependency files, which both Make and Ninja read. */
function forBoth(name: string): string {
  if (UNWRITABLE.test(name)) {
    throw new XsltError(Code.Unsupported, `a dependency file cannot hold the name ${JSON.stringify(name)}`);
  }
  // On Windows the colon after a drive is the only one that a name can hold, and Make there expects it bare.
  const special = IS_WINDOWS ? /(\\*)([ #])/g : /(\\*)([ #:])/g;
  return name.replace(special, '$1$1\\$2').replaceAll('$', '$$$$');
}

/**
 * Escapes a name for Make alone. Make looks for `=`, `;` and a final `&` before it expands a line, so these are hidden
 * inside a call of `strip`.
 */
function forMake(name: string, isTarget: boolean): string {
  return forBoth(name)
    .replace(isTarget ? /(\\*)([;*?%]|\[(?=.*\]))/g : /(\\*)([;*?|]|\[(?=.*\]))/g, '$1$1\\$2')
    .replace(/\\+;|=|&$/g, (text) => `$(strip ${text})`);
}

/**
 * The rules as text. Each prerequisite also gets an empty rule, so that Make goes on when the file is later removed. A
 * name that cannot be escaped for both Make and Ninja gets a warning, unless it is Make that runs the command.
 */
export function depfileText(rules: readonly Rule[], warn: (diagnostic: Diagnostic) => void = () => {}): string {
  if (rules.some(({ targets }) => targets.length === 0)) {
    throw usageError('--depfile needs an output file to name in its rule').note('use -o or --out-dir');
  }
  const onlyMake = isRunByMake();
  const problems = new Set<string>();
  const spell = (name: string, isTarget: boolean): string => {
    if (onlyMake) return forMake(name, isTarget);
    if (BEYOND_NINJA.test(name)) {
      problems.add(`the dependency file names ${name} in a way that Make reads, but Ninja may not`);
      return forMake(name, isTarget);
    }
    if (isTarget && DISPUTED.test(name)) {
      problems.add(`the dependency file names ${name} in a way that Ninja reads, but Make may not`);
    }
    return forBoth(name);
  };
  const lines = rules.map(({ targets, prerequisites }) => {
    // Make mistakes a rule for an assignment if its first prerequisite has an equals sign, so such names go last.
    const ordered = prerequisites.toSorted((a, b) => Number(a.includes('=')) - Number(b.includes('=')));
    const head = `${targets.map((name) => spell(name, true)).join(' ')}:`;
    return [head, ...ordered.map((name) => spell(name, false))].join(' \\\n  ');
  });
  const files = [...new Set(rules.flatMap(({ prerequisites }) => prerequisites))];
  const removable = files.filter((file) => onlyMake || !DISPUTED.test(file));
  const text = [...lines, ...removable.map((file) => `${spell(file, true)}:`), ''].join('\n');
  for (const problem of problems) warn(warning(Code.Unsupported, problem));
  return text;
}
