import type { StyleElement } from './style-element.ts';

/** The namespace whose functions a top-level `msxsl:script`, `saxon:script` or Xalan `component` is meant to supply. */
export function scriptedNamespace(element: StyleElement): string | undefined {
  const { local, uri } = element.name;
  const isComponent = local === 'component' && uri.startsWith('http://xml.apache.org/');
  const prefix = isComponent ? element.token('prefix') : local === 'script' && element.token('implements-prefix');
  return prefix ? element.settings.namespaces.lookup(prefix) : undefined;
}
