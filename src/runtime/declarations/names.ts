import { fail } from '../../diagnostics/error.ts';
import { splitQName, trimSpace } from '../../xml/characters.ts';
import { expanded } from '../../xml/names.ts';
import { XML_NAMESPACE } from '../../xml/namespaces.ts';
import type { StaticSite } from '../program.ts';

/** The `Q{uri}local` of a name that a function is given as a string. */
export function nameAtSite(text: string, { namespaces }: StaticSite, code: string, defaultUri = ''): string {
  const [, braced, rest = trimSpace(text)] = /^Q\{([^{}]*)\}([^:]*)$/.exec(trimSpace(text)) ?? [];
  const [prefix, local] = splitQName(rest) ?? fail(code, `"${text}" is not a valid name`);
  if (!prefix) return expanded({ uri: braced ?? defaultUri, local });
  const uri = prefix === 'xml' ? XML_NAMESPACE : namespaces.find(([bound]) => bound === prefix)?.[1];
  return expanded({ uri: uri ?? fail(code, `the prefix ${prefix} is not declared`), local });
}
