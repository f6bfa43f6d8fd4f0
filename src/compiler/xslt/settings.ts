import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import { RAISE_VERSION } from '../../dialect/rules.ts';
import { CODEPOINT_URI, findCollation } from '../../xdm/collation.ts';
import { tokens, trimSpace } from '../../xml/characters.ts';
import { expanded } from '../../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE, XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';
import type { Grammar } from './grammar.ts';
import { isReservedNamespace, type StyleAttribute, type StyleElement } from './style-element.ts';

/** What an element inherits from the standard attributes around it (XSLT 3.0, 3.4). */
export interface Settings extends SyntaxContext {
  readonly backwardsCompatible: boolean;
  readonly forwardsCompatible: boolean;
  readonly baseUri: string | undefined;
  readonly defaultCollation: string;
  /** `Q{uri}local`, or empty for the unnamed mode. */
  readonly defaultMode: string;
  readonly expandText: boolean;
  /** The `default-validation` attribute in force. */
  readonly defaultValidation?: StyleAttribute;
  readonly preserveSpace: boolean;
  readonly allowsDotInPatterns: boolean;
  /** The namespaces that literal result elements do not copy. */
  readonly excluded: ReadonlySet<string>;
  readonly extensions: ReadonlySet<string>;
}

export function initialSettings(baseUri: string | undefined, dialect: Dialect): Settings {
  return {
    namespaces: NamespaceScope.INITIAL,
    defaultElementNamespace: '',
    version1: dialect.isVersion1,
    splitsOperators: dialect.splitsOperators,
    allowsDotInPatterns: dialect.allowsDotInPatterns,
    version4: false,
    defersUndeclaredPrefixes: dialect.defersUndeclaredPrefixes,
    backwardsCompatible: dialect.isVersion1,
    forwardsCompatible: false,
    baseUri,
    defaultCollation: CODEPOINT_URI,
    defaultMode: '',
    expandText: false,
    preserveSpace: false,
    excluded: new Set([XSLT_NAMESPACE]),
    extensions: new Set(),
  };
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(trimSpace(text));
}

type Change = (attribute: StyleAttribute, element: StyleElement, dialect: Dialect) => Partial<Settings>;

/** `codes` are for a prefix that is not declared, and for `#default` where there is no default namespace. */
function namespacesNamed(
  { value, span }: StyleAttribute,
  { settings }: StyleElement,
  dialect: Dialect,
  codes: string[],
): string[] {
  const list = tokens(value);
  return list.flatMap((token) => {
    const isDefault = token === '#default';
    const uri = settings.namespaces.lookup(isDefault ? '' : token);
    if (uri) return uri;
    if (dialect.toleratesBadAttributes || (dialect.isVersion1 && settings.forwardsCompatible)) return [];
    if (token === '#all' && dialect.isVersion1)
      throw new XsltError(codes[0], '#all is not a prefix', span).note(RAISE_VERSION);
    if (token === '#all' && list.length > 1) fail('XTSE0020', '#all cannot be listed with prefixes', span);
    return fail(
      codes[Number(isDefault)],
      isDefault ? 'there is no default namespace' : `the prefix ${token} is not declared`,
      span,
    );
  });
}

const STANDARD_ATTRIBUTES = new Map<string, Change>(
  Object.entries<Change>({
    version({ value, span }, element, dialect) {
      if (element.is('output')) return {};
      if (!isDecimal(value) && !dialect.toleratesBadAttributes)
        fail('XTSE0110', `"${value}" is not a version number`, span);
      const version = Number(value);
      return {
        backwardsCompatible: dialect.isVersion1 || version < 2,
        forwardsCompatible: dialect.isVersion1 ? version !== 1 : version > 3,
        version4: !dialect.isVersion1 && version >= 4,
      };
    },
    'xpath-default-namespace': ({ value }) => ({ defaultElementNamespace: trimSpace(value) }),
    'default-validation': (defaultValidation) => ({ defaultValidation }),
    'expand-text': (attribute, element) => ({ expandText: element.flag('expand-text', attribute) }),
    'default-mode': (attribute, element) => ({
      defaultMode: trimSpace(attribute.value) === '#unnamed' ? '' : expanded(element.qname(attribute)),
    }),
    'default-collation'({ value, span }, { settings }) {
      const known = tokens(value)
        .map((uri) => resolveUri(uri, settings.baseUri))
        .find((uri) => findCollation(uri));
      return { defaultCollation: known ?? fail('XTSE0125', 'none of these collations is supported', span) };
    },
    'exclude-result-prefixes'(attribute, element, dialect) {
      const { namespaces, excluded } = element.settings;
      // xsltproc ignores the attribute on a literal result element.
      if (dialect.excludesPrefixesByModule && !element.isXslt) return {};
      const uris =
        trimSpace(attribute.value) === '#all' && !dialect.isVersion1
          ? namespaces.bindings().map(([, uri]) => uri)
          : namespacesNamed(attribute, element, dialect, ['XTSE0808', 'XTSE0809']);
      return { excluded: new Set([...excluded, ...uris]) };
    },
    'extension-element-prefixes'(attribute, element, dialect) {
      const uris = namespacesNamed(attribute, element, dialect, ['XTSE1430', 'XTSE1430']);
      const reserved = !dialect.isVersion1 && uris.find(isReservedNamespace);
      if (reserved) fail('XTSE0800', `${reserved} is reserved, and cannot be an extension namespace`, attribute.span);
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
  grammar: Grammar,
): void {
  element.settings = namespaces === inherited.namespaces ? inherited : { ...inherited, namespaces };
  if (element.attributes.some(maySetSomething)) applyAttributes(element, grammar);
}

function maySetSomething({ name }: StyleAttribute): boolean {
  return name.prefix === 'xml' || STANDARD_ATTRIBUTES.has(name.local);
}

function applyAttributes(element: StyleElement, grammar: Grammar): void {
  const { dialect } = grammar;
  const change = (changes: Partial<Settings>): void => {
    element.settings = { ...element.settings, ...changes };
  };
  const standard: [StyleAttribute, Change][] = [];
  for (const attribute of element.attributes) {
    const { uri, local } = attribute.name;
    if (uri === XML_NAMESPACE && local === 'space') change({ preserveSpace: attribute.value === 'preserve' });
    if (uri === XML_NAMESPACE && local === 'base')
      change({ baseUri: resolveUri(attribute.value, element.settings.baseUri) });
    const rule = uri === (element.isXslt ? '' : XSLT_NAMESPACE) ? STANDARD_ATTRIBUTES.get(local) : undefined;
    if (!rule) continue;
    const syntax = grammar.syntaxOf(element.isXslt ? element.name.local : '#literal');
    if (!dialect.isVersion1 || syntax?.attributes.has(local)) standard.push([attribute, rule]);
  }
  // The version decides how strictly the others are read.
  standard.sort(([a], [b]) => Number(b.name.local === 'version') - Number(a.name.local === 'version'));
  for (const [attribute, rule] of standard) change(rule(attribute, element, dialect));
}
