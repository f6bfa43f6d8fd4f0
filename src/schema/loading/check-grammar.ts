import { XsltError } from '../../diagnostics/error.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import { quoted } from '../../xdm/describe.ts';
import { parseAtomic } from '../../xdm/lexical.ts';
import { memo } from '../../xdm/memo.ts';
import { isNCName, normalizeSpace, splitQName, tokens } from '../../xml/characters.ts';
import { type NamespaceScope, XML_NAMESPACE } from '../../xml/namespaces.ts';
import { alternatives } from '../wording.ts';
import { GRAMMAR } from './grammar.ts';
import { spanOf, type WrittenElement } from './schema-element.ts';

/** What is expected, and a test of a value whose whitespace has been collapsed. */
type ValueType = readonly [expected: string, isValid: (value: string, namespaces: NamespaceScope) => boolean];

function isQName(value: string, namespaces: NamespaceScope): boolean {
  const prefix = splitQName(value)?.[0];
  return prefix === '' || (prefix !== undefined && namespaces.lookup(prefix) !== '');
}

function qNamesOr(...words: string[]): ValueType {
  return [
    `a list of ${alternatives(['names whose prefixes are declared', ...words])}`,
    (value, namespaces) => tokens(value).every((token) => words.includes(token) || isQName(token, namespaces)),
  ];
}

function setOf(...words: string[]): ValueType {
  return [
    `#all, or a list of ${alternatives(words)}`,
    (value) => value === '#all' || tokens(value).every((token) => words.includes(token)),
  ];
}

const isCount = (value: string): boolean => /^(\+?\d+|-0+)$/.test(value);
const isNamespaceList = (value: string): boolean =>
  !tokens(value).some((token) => /^##(?!local$|targetNamespace$)/.test(token));

const VALUE_TYPES: Readonly<Record<string, ValueType>> = {
  text: ['text', () => true],
  NCName: ['a name without a colon', isNCName],
  QName: ['a name whose prefix is declared', isQName],
  QNames: qNamesOr(),
  notAttributes: qNamesOr('##defined'),
  notElements: qNamesOr('##defined', '##definedSibling'),
  boolean: ['true or false', (value) => parseAtomic(value, 'boolean') !== undefined],
  count: ['a whole number', isCount],
  positive: ['a whole number above 0', (value) => isCount(value) && Number(value) > 0],
  limit: ['a whole number or unbounded', (value) => value === 'unbounded' || isCount(value)],
  derivations: setOf('extension', 'restriction'),
  blocks: setOf('extension', 'restriction', 'substitution'),
  simpleFinals: setOf('extension', 'restriction', 'list', 'union'),
  namespaces: [
    '##any, ##other, or a list of URIs, ##targetNamespace and ##local',
    (value) => value === '##any' || value === '##other' || isNamespaceList(value),
  ],
  notNamespaces: ['a list of URIs, ##targetNamespace and ##local', (value) => value !== '' && isNamespaceList(value)],
};

interface Slot {
  /** The rule for each child that it takes. */
  readonly rules: ReadonlyMap<string, string>;
  readonly isOptional: boolean;
  readonly repeats: boolean;
}

interface ParsedRule {
  readonly types: ReadonlyMap<string, ValueType>;
  readonly required: readonly string[];
  readonly slots: readonly Slot[];
}

const parsedRule = memo((key: string): ParsedRule => {
  const { attributes, content } = GRAMMAR[key];
  const isNote = key === 'appinfo' || key === 'documentation';
  const declared = tokens(`${isNote ? '' : 'id:NCName'} ${attributes}`).map((each) => each.split(/[:!]/));
  const wordsOf = (words: string[]): ValueType => [alternatives(words), (value) => words.includes(value)];
  const groups = tokens(key === 'annotation' || content.includes('annotation') ? content : `annotation? ${content}`);
  return {
    types: new Map(declared.map(([name, type]) => [name, VALUE_TYPES[type] ?? wordsOf(type.split('|'))])),
    required: declared.filter((parts) => parts.length > 2).map(([name]) => name),
    slots: groups.map((group) => {
      const choices = group
        .replace(/[?*]$/, '')
        .split('|')
        .map((choice) => choice.split('='));
      const rules = new Map(choices.map(([name, rule = name]) => [name, rule]));
      return { rules, isOptional: /[?*]$/.test(group), repeats: group.endsWith('*') };
    }),
  };
});

/** Checks a document against the schema for schema documents, and gives `report` each fault. */
export function checkGrammar(root: WrittenElement, report: (error: XsltError) => void): void {
  const ids = new Set<string>();

  function refuse(code: string, message: string, element: WrittenElement, attribute?: string, note?: string): void {
    report(new XsltError(code, message, spanOf(element, attribute)).note(note));
  }

  function checkAttributes(element: WrittenElement, { types, required }: ParsedRule): void {
    const owner = element.name.lexical;
    for (const [key, { name, value }] of element.attributes) {
      const isLanguage = name.uri === XML_NAMESPACE && name.local === 'lang';
      if (isLanguage && value !== '' && !parseAtomic(value, 'language')) {
        refuse('s4s-att-invalid-value', `xml:lang is ${quoted(value)}: expected a language code`, element, key);
      }
      if (name.uri !== '' && name.uri !== XS_NAMESPACE) continue;
      const type = types.get(key);
      const token = normalizeSpace(value);
      if (!type) {
        const hint = didYouMean(name.local, types.keys());
        refuse('s4s-att-not-allowed', `${owner} cannot have the attribute ${name.lexical} here`, element, key, hint);
      } else if (!type[1](token, element.namespaces)) {
        refuse('s4s-att-invalid-value', `${key} is ${quoted(value)}: expected ${type[0]}`, element, key);
      } else if (key === 'id' && ids.size === ids.add(token).size) {
        refuse('cvc-id.2', `the id ${token} is used twice`, element, key);
      }
    }
    for (const name of required) {
      if (!element.attributes.has(name))
        refuse('s4s-att-must-appear', `${owner} needs the attribute ${name} here`, element);
    }
  }

  function checkChildren(element: WrittenElement, { slots }: ParsedRule): void {
    const owner = element.name.lexical;
    if (element.hasText) refuse('s4s-elt-character', `${owner} cannot hold text`, element);
    let rest = slots;
    for (const child of element.children) {
      const { uri, local, lexical } = child.name;
      const open = rest.slice(0, rest.findIndex(({ isOptional }) => !isOptional) + 1 || undefined);
      const index = uri === XS_NAMESPACE ? open.findIndex(({ rules }) => rules.has(local)) : -1;
      if (index < 0) {
        const names = [...new Set(open.flatMap(({ rules }) => [...rules.keys()]))];
        const expected = names.length > 0 ? alternatives(names.map((name) => `xs:${name}`)) : `the end of ${owner}`;
        const hint = uri === XS_NAMESPACE ? didYouMean(local, names) : `it is not in the namespace ${XS_NAMESPACE}`;
        refuse('s4s-elt-invalid-content', `found ${lexical} in ${owner}: expected ${expected}`, child, undefined, hint);
        return;
      }
      const { rules, repeats } = rest[index];
      // Nothing may follow `xs:simpleContent` or `xs:complexContent` in a complex type.
      rest = local === 'simpleContent' || local === 'complexContent' ? [] : rest.slice(repeats ? index : index + 1);
      check(child, rules.get(local) as string);
    }
    const missing = rest.find(({ isOptional }) => !isOptional);
    const names = [...(missing?.rules.keys() ?? [])].map((name) => `xs:${name}`);
    if (missing) refuse('s4s-elt-must-match', `${owner} needs a child: ${alternatives(names)}`, element);
  }

  function check(element: WrittenElement, rule: string): void {
    checkAttributes(element, parsedRule(rule));
    checkChildren(element, parsedRule(rule));
  }

  if (root.name.uri === XS_NAMESPACE && root.name.local === 'schema') check(root, 'schema');
  else
    refuse(
      's4s-elt-schema-ns',
      `found <${root.name.lexical}>: expected a schema element in the namespace ${XS_NAMESPACE}`,
      root,
    );
}
