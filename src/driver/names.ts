import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { expanded } from '../xml/names.ts';

const NAME = /^(?:Q?\{([^{}]*)\}|([^\s:{}]+):)?([^\s:{}]+)$/;

export function isName(text: string): boolean {
  return NAME.test(text);
}

/** The key of a name that a user wrote as `local`, `prefix:local`, `Q{uri}local` or, as for xsltproc, `{uri}local`. */
export function expandName(
  text: string,
  namespaceOf: (prefix: string) => string | undefined = () => undefined,
): string {
  const [, uri = '', prefix, local] = NAME.exec(text) ?? [];
  if (local === undefined) throw new XsltError(Code.Usage, `"${text}" is not a name`);
  if (prefix === undefined) return expanded({ uri, local });
  const bound = namespaceOf(prefix);
  if (bound) return expanded({ uri: bound, local });
  throw new XsltError(Code.Usage, `the prefix of ${text} is not declared`).note(`write the name as Q{uri}${local}`);
}
