import type { Diagnostic } from '../../diagnostics/error.ts';
import { asBrowserError } from '../shallow-stack.ts';

function described({ code, message, place, notes }: Diagnostic): string {
  const where = place ? `${place.uri}:${place.line}:${place.column}: ` : '';
  return [`XSLT: ${where}${code}: ${message}`, ...notes].join('\n  ');
}

export function logWarning(warning: Diagnostic): void {
  console.warn(described(warning));
}

/** The native interface throws nothing for a stylesheet that fails. It gives null, and says why on the console. */
export function nullIfFailing<T>(action: () => T): T | null {
  try {
    return action();
  } catch (thrown) {
    const isMalformed = thrown instanceof DOMException && thrown.name === 'SyntaxError';
    console.error(isMalformed ? 'XSLT: the result is not a well-formed fragment' : described(asBrowserError(thrown)));
    return null;
  }
}
