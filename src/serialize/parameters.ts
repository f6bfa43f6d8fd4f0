import { fail } from '../diagnostics/error.ts';
import { isNCName, splitQName, tokens, trimSpace } from '../xml/characters.ts';
import { expanded } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';

/**
 * Serialization parameters by their names in the specification, as plain data. Values are checked and normalized
 * text: `yes` or `no` for booleans, and space-separated `Q{uri}local` names for lists of names. A method is one of
 * the built-in names, or a `Q{uri}local`.
 */
export interface OutputParameters {
  readonly values: Readonly<Record<string, string>>;
  /** From a character to the text that replaces it. */
  readonly characterMap?: Readonly<Record<string, string>>;
}

/** The parameters other than `use-character-maps` (Serialization 3.1, 3), and XSLT's `build-tree`. */
export const PARAMETER_TYPES = {
  'allow-duplicate-names': 'boolean',
  'build-tree': 'boolean',
  'byte-order-mark': 'boolean',
  'cdata-section-elements': 'names',
  'doctype-public': 'string',
  'doctype-system': 'string',
  encoding: 'token',
  'escape-uri-attributes': 'boolean',
  'html-version': 'decimal',
  'include-content-type': 'boolean',
  indent: 'boolean',
  'item-separator': 'string',
  'json-node-output-method': 'method',
  'media-type': 'token',
  method: 'method',
  'normalization-form': 'token',
  'omit-xml-declaration': 'boolean',
  standalone: 'boolean',
  'suppress-indentation': 'names',
  'undeclare-prefixes': 'boolean',
  version: 'token',
} as const;

export type ParameterName = keyof typeof PARAMETER_TYPES;

export function isParameterName(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETER_TYPES, name);
}

export const METHODS: readonly string[] = ['xml', 'html', 'xhtml', 'text', 'json', 'adaptive'];

/** Where a value was written, which decides what its prefixes mean and which errors it can raise. */
export interface ParameterSource {
  readonly namespaces?: NamespaceScope;
  /** The error code for an invalid value. SEPM0016 by default. */
  readonly code?: string;
  /** The error code for a prefix that is not declared. The same as `code` by default. */
  readonly prefixCode?: string;
}

/** Checks a value written as `xsl:output` takes it, and gives the form that `OutputParameters` holds. */
export function normalizeParameter(name: ParameterName, text: string, source: ParameterSource = {}): string {
  const value = trimSpace(text);
  const invalid = (expected: string): never =>
    fail(source.code ?? 'SEPM0016', `"${text}" is not a value for ${name}: expected ${expected}`);
  switch (PARAMETER_TYPES[name]) {
    case 'boolean':
      if (/^(yes|true|1)$/.test(value)) return 'yes';
      if (/^(no|false|0)$/.test(value)) return 'no';
      if (name === 'standalone') return value === 'omit' ? value : invalid('yes, no or omit');
      return invalid('yes or no');
    case 'decimal':
      return /^\+?(\d+\.?\d*|\.\d+)$/.test(value) ? value : invalid('a number');
    case 'names':
      return tokens(value)
        .map((token) => resolveName(token, true, source) ?? invalid('element names'))
        .join(' ');
    case 'method': {
      const method = resolveName(value, false, source)?.replace(/^Q\{\}/, '') ?? '';
      const builtIn = name === 'method' ? METHODS : METHODS.slice(0, 4);
      return builtIn.includes(method) || method.startsWith('Q{') ? method : invalid(builtIn.join(', '));
    }
    case 'token':
      return name !== 'encoding' || /^[!-~]+$/.test(value) ? value : invalid('the name of an encoding');
    default:
      if (name === 'doctype-public' && /[^-\w \r\n'()+,./:=?;!*#@$%]/.test(text)) invalid('a public identifier');
      if (name === 'doctype-system' && text.includes('"') && text.includes("'")) invalid('one kind of quotation mark');
      return text;
  }
}

function resolveName(token: string, useDefault: boolean, source: ParameterSource): string | undefined {
  const [, uri, name] = /^Q\{([^{}]*)\}(.*)$/.exec(token) ?? [];
  if (name !== undefined) return isNCName(name) ? expanded({ uri: trimSpace(uri), local: name }) : undefined;
  const [prefix, local] = splitQName(token) ?? [];
  if (prefix === undefined || local === undefined) return undefined;
  const bound = prefix || useDefault ? (source.namespaces ?? NamespaceScope.INITIAL).lookup(prefix) : '';
  if (prefix && !bound) fail(source.prefixCode ?? source.code ?? 'SEPM0016', `the prefix "${prefix}" is not declared`);
  return expanded({ uri: bound, local });
}

/** Checks the values that a caller gives by name, such as the command line's. */
export function normalizeParameters(given: Readonly<Record<string, string>>): OutputParameters {
  const values: Record<string, string> = {};
  for (const [name, text] of Object.entries(given)) {
    if (!isParameterName(name)) fail('SEPM0016', `there is no serialization parameter named ${name}`);
    values[name] = normalizeParameter(name, text);
  }
  return { values };
}

/** Values in `override` replace those in `base`, except that lists of names and character maps are combined. */
export function mergeParameters(base: OutputParameters, override: OutputParameters): OutputParameters {
  const values = { ...base.values, ...override.values };
  for (const name of ['cdata-section-elements', 'suppress-indentation']) {
    if (base.values[name] && name in override.values) values[name] = `${base.values[name]} ${override.values[name]}`;
  }
  if (!base.characterMap && !override.characterMap) return { values };
  return { values, characterMap: { ...base.characterMap, ...override.characterMap } };
}
