import { Code, XsltError } from '../diagnostics/error.ts';
import { usageError } from './arguments.ts';

/** As compilers write names, which both Make and Ninja read. */
function escaped(name: string): string {
  if (/[\n\r\t]/.test(name)) {
    throw new XsltError(Code.Unsupported, `a dependency file cannot hold the name ${JSON.stringify(name)}`);
  }
  return name.replace(/(\\*)([ #:])/g, '$1$1\\$2').replaceAll('$', '$$$$');
}

export interface Rule {
  readonly targets: readonly string[];
  readonly prerequisites: readonly string[];
}

/** Each prerequisite also gets an empty rule, so that Make goes on when the file is later removed. */
export function depfileText(rules: readonly Rule[]): string {
  if (rules.some(({ targets }) => targets.length === 0)) {
    throw usageError('--depfile needs an output file to name in its rule').note('use -o or --out-dir');
  }
  const lines = rules.map(({ targets, prerequisites }) =>
    [`${targets.map(escaped).join(' ')}:`, ...prerequisites.map(escaped)].join(' \\\n  '),
  );
  const files = new Set(rules.flatMap(({ prerequisites }) => prerequisites));
  return [...lines, ...[...files].map((file) => `${escaped(file)}:`), ''].join('\n');
}
