import type { StringAnalyzer } from '../../regex/string-analyzer.ts';

/** Regular expressions are loaded only for a stylesheet that uses them. */
export function stringAnalyzer(): StringAnalyzer {
  const analysis: typeof import('../../regex/string-analyzer.ts') = require('../../regex/string-analyzer.ts');
  return new analysis.StringAnalyzer();
}
