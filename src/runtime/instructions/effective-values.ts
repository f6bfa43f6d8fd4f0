import { fail } from '../../diagnostics/error.ts';
import { splitQName, trimSpace } from '../../xml/characters.ts';
import type { QualifiedName } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';

/** Undefined if the text is no EQName, or its prefix is not declared. With no prefix it is in no namespace. */
export function resolveEQName(name: string, scope: NamespaceScope): QualifiedName | undefined {
  const text = trimSpace(name);
  const [, braced, rest = text] = /^Q\{([^{}]*)\}([^:]*)$/.exec(text) ?? [];
  const [prefix, local] = splitQName(rest) ?? [];
  if (local === undefined) return undefined;
  if (!prefix) return { prefix: '', uri: trimSpace(braced ?? ''), local };
  const uri = scope.lookup(prefix);
  return uri === '' ? undefined : { prefix, uri, local };
}

/** The value of an attribute value template that must be a boolean. */
export function effectiveFlag(attribute: string, text: string): boolean {
  const value = trimSpace(text);
  if (!/^(yes|true|1|no|false|0)$/.test(value)) fail('XTDE0030', `${attribute} must be "yes" or "no", not "${text}"`);
  return /^[yt1]/.test(value);
}
