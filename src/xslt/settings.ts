import { fail } from '../diagnostics/error.ts';
import type { Rules } from '../xdm/dialect.ts';
import { tokens, trimSpace } from '../xml/characters.ts';
import { expanded } from '../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';
import { type StyleAttribute, type StyleElement, XSLT_NAMESPACE } from './style-element.ts';

/** What an element inherits from the standard attributes around it (XSLT 3.0, 3.4). */
export interface Settings extends SyntaxContext {
  readonly backwardsCompatible: boolean;
  readonly forwardsCompatible: boolean;
  readonly baseUri: string | undefined;
  readonly defaultCollation: string;
  /** `Q{uri}local`, or empty for the unnamed mode. */
  readonly defaultMode: string;
  readonly expandText: boolean;
  readonly preserveSpace: boolean;
  /** The namespaces that literal result elements do not copy. */
  readonly excluded: ReadonlySet<string>;
  readonly extensions: ReadonlySet<string>;
}

export function initialSettings(baseUri: string | undefined, rules: Rules): Settings {
  return {
    namespaces: NamespaceScope.INITIAL,
    defaultElementNamespace: '',
    version1: rules !== '3.0',
    backwardsCompatible: rules !== '3.0',
    forwardsCompatible: false,
    baseUri,
    defaultCollation: 'http://www.w3.org/2005/xpath-functions/collation/codepoint',
    defaultMode: '',
    expandText: false,
    preserveSpace: false,
    excluded: new Set([XSLT_NAMESPACE]),
    extensions: new Set(),
  };
}

type Change = (attribute: StyleAttribute, element: StyleElement, rules: Rules) => Partial<Settings>;

function namespacesNamed({ value, span }: StyleAttribute, { settings }: StyleElement, code: string): string[] {
  return tokens(value).flatMap((token) => {
    if (token === '#all') return settings.namespaces.bindings().map(([, uri]) => uri);
    return (
      settings.namespaces.lookup(token === '#default' ? '' : token) ||
      fail(code, `the prefix ${token} is not declared`, span)
    );
  });
}

const STANDARD_ATTRIBUTES = new Map<string, Change>(
  Object.entries<Change>({
    version({ value }, element, rules) {
      if (element.is('output')) return {};
      const version = Number(value);
      return {
        backwardsCompatible: rules !== '3.0' || version < 2,
        forwardsCompatible: version > (rules === '3.0' ? 3 : 1),
      };
    },
    'xpath-default-namespace': ({ value }) => ({ defaultElementNamespace: trimSpace(value) }),
    'expand-text': (attribute, element) => ({ expandText: element.flag('expand-text', attribute) }),
    'default-mode': (attribute, element) => ({
      defaultMode: trimSpace(attribute.value) === '#unnamed' ? '' : expanded(element.qname(attribute)),
    }),
    'exclude-result-prefixes': (attribute, element) => ({
      excluded: new Set([...element.settings.excluded, ...namespacesNamed(attribute, element, 'XTSE0808')]),
    }),
    'extension-element-prefixes'(attribute, element) {
      const uris = namespacesNamed(attribute, element, 'XTSE1430');
      const { excluded, extensions } = element.settings;
      return { excluded: new Set([...excluded, ...uris]), extensions: new Set([...extensions, ...uris]) };
    },
  }),
);

/** Works out an element's settings. Most elements change nothing, and share their parent's. */
export function applySettings(
  element: StyleElement,
  inherited: Settings,
  namespaces: NamespaceScope,
  rules: Rules,
): void {
  element.settings = namespaces === inherited.namespaces ? inherited : { ...inherited, namespaces };
  const standardUri = element.isXslt ? '' : XSLT_NAMESPACE;
  for (const attribute of element.attributes) {
    const { uri, local } = attribute.name;
    let changes = uri === standardUri ? STANDARD_ATTRIBUTES.get(local)?.(attribute, element, rules) : undefined;
    if (uri === XML_NAMESPACE && local === 'space') changes = { preserveSpace: attribute.value === 'preserve' };
    if (uri === XML_NAMESPACE && local === 'base')
      changes = { baseUri: resolveUri(attribute.value, inherited.baseUri) };
    if (changes) element.settings = { ...element.settings, ...changes };
  }
}
