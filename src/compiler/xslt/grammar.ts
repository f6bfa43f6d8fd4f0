import type { Dialect } from '../../dialect/dialect.ts';

const VISIBILITY = 'visibility=public|private|final|abstract';
const VALIDATION = 'type validation=strict|lax|preserve|strip';
const COMPONENTS = 'component!=template|function|attribute-set|variable|mode|* names!';
const MODULE = 'id version! input-type-annotations=preserve|strip|unspecified';
const CONTEXT_ITEM = 'as use=required|optional|absent';
const ORDERING = 'select lang order={ascending|descending} collation case-order={upper-first|lower-first} data-type';
const SERIALIZATION = `method allow-duplicate-names build-tree byte-order-mark cdata-section-elements doctype-public
  doctype-system encoding escape-uri-attributes html-version include-content-type indent item-separator
  json-node-output-method media-type normalization-form omit-xml-declaration parameter-document standalone
  suppress-indentation undeclare-prefixes use-character-maps=qnames`;
const BODY = '#instruction*';

type Entry = readonly [category: 'declaration' | 'instruction' | 'both' | '', attributes: string, content?: string];

/**
 * The element syntax of XSLT 3.0, with the conditionals of 4.0. An attribute is `name`, with `!` if it is required, and
 * then perhaps `=` and its type or its values, in braces for an attribute value template. Content is a list of choices,
 * each with an occurrence.
 */
const ELEMENTS: Readonly<Record<string, Entry>> = {
  accept: ['', `${COMPONENTS} visibility!=public|private|final|abstract|hidden`],
  accumulator: ['declaration', 'name!=declared initial-value! as streamable=boolean', 'accumulator-rule+'],
  'accumulator-rule': ['', 'match! phase=start|end select', BODY],
  'analyze-string': ['instruction', 'select! regex! flags', 'matching-substring? non-matching-substring? fallback*'],
  'apply-imports': ['instruction', '', 'with-param*'],
  'apply-templates': ['instruction', 'select mode', 'sort|with-param*'],
  assert: ['instruction', 'test! select error-code', BODY],
  attribute: ['instruction', `name! namespace select separator ${VALIDATION}`, BODY],
  'attribute-set': ['declaration', `name!=declared use-attribute-sets ${VISIBILITY} streamable=boolean`, 'attribute*'],
  break: ['instruction', 'select', BODY],
  'call-template': ['instruction', 'name!=qname', 'with-param*'],
  catch: ['', 'errors select', BODY],
  'character-map': ['declaration', 'name!=declared use-character-maps=qnames', 'output-character*'],
  choose: ['instruction', '', 'when+ otherwise?'],
  comment: ['instruction', 'select', BODY],
  'context-item': ['', CONTEXT_ITEM],
  copy: [
    'instruction',
    `select copy-namespaces=boolean inherit-namespaces=boolean use-attribute-sets ${VALIDATION}`,
    BODY,
  ],
  'copy-of': ['instruction', `select! copy-accumulators=boolean copy-namespaces=boolean ${VALIDATION}`],
  'decimal-format': [
    'declaration',
    `name=declared decimal-separator=char grouping-separator=char infinity minus-sign=char exponent-separator=char NaN
      percent=char per-mille=char zero-digit=char digit=char pattern-separator=char`,
  ],
  document: ['instruction', VALIDATION, BODY],
  element: ['instruction', `name! namespace inherit-namespaces=boolean use-attribute-sets ${VALIDATION}`, BODY],
  evaluate: [
    'instruction',
    'xpath! as base-uri with-params context-item namespace-context schema-aware={boolean}',
    'with-param|fallback*',
  ],
  expose: ['', `${COMPONENTS} visibility!=public|private|final|abstract`],
  fallback: ['instruction', '', BODY],
  'for-each': ['instruction', 'select!', `sort* ${BODY}`],
  'for-each-group': [
    'instruction',
    'select! group-by group-adjacent group-starting-with group-ending-with composite=boolean collation',
    `sort* ${BODY}`,
  ],
  fork: ['instruction', '', 'fallback|sequence|for-each-group*'],
  function: [
    'declaration',
    `name!=declared as ${VISIBILITY} streamability override-extension-function=boolean override=boolean
      new-each-time=yes|true|1|no|false|0|maybe cache=boolean`,
    `param* ${BODY}`,
  ],
  'global-context-item': ['declaration', CONTEXT_ITEM],
  if: ['instruction', 'test! then else', BODY],
  import: ['declaration', 'href!'],
  'import-schema': ['declaration', 'namespace schema-location'],
  include: ['declaration', 'href!'],
  iterate: ['instruction', 'select!', `param* on-completion? ${BODY}`],
  key: ['declaration', 'name!=declared match! use composite=boolean collation', BODY],
  map: ['instruction', '', BODY],
  'map-entry': ['instruction', 'key! select', BODY],
  'matching-substring': ['', '', BODY],
  merge: ['instruction', '', 'merge-source+ merge-action fallback*'],
  'merge-action': ['', '', BODY],
  'merge-key': ['', ORDERING, BODY],
  'merge-source': [
    '',
    `name=ncname for-each-item for-each-source select! streamable=boolean use-accumulators sort-before-merge=boolean
      ${VALIDATION}`,
    'merge-key+',
  ],
  message: ['instruction', 'select terminate={boolean} error-code', BODY],
  mode: [
    'declaration',
    `name=declared streamable=boolean use-accumulators on-multiple-match=use-last|fail
      on-no-match=deep-copy|shallow-copy|deep-skip|shallow-skip|text-only-copy|fail warning-on-no-match=boolean
      warning-on-multiple-match=boolean typed=yes|true|1|no|false|0|strict|lax|unspecified visibility=public|private|final`,
  ],
  namespace: ['instruction', 'name! select', BODY],
  'namespace-alias': ['declaration', 'stylesheet-prefix! result-prefix!'],
  'next-iteration': ['instruction', '', 'with-param*'],
  'next-match': ['instruction', '', 'with-param|fallback*'],
  'non-matching-substring': ['', '', BODY],
  number: [
    'instruction',
    `value select level=single|multiple|any count from format lang letter-value={alphabetic|traditional} ordinal
      start-at grouping-separator grouping-size`,
  ],
  'on-completion': ['', 'select', BODY],
  'on-empty': ['instruction', 'select', BODY],
  'on-non-empty': ['instruction', 'select', BODY],
  otherwise: ['', 'select', BODY],
  output: ['declaration', `name=declared version ${SERIALIZATION}`],
  'output-character': ['', 'character!=char string!'],
  override: ['', '', 'template|function|variable|param|attribute-set*'],
  package: ['', `${MODULE} name package-version declared-modes=boolean`, '#declaration|expose*'],
  param: ['declaration', 'name!=declared select as required=boolean tunnel=boolean static=boolean', BODY],
  'perform-sort': ['instruction', 'select', `sort+ ${BODY}`],
  'preserve-space': ['declaration', 'elements!'],
  'processing-instruction': ['instruction', 'name! select', BODY],
  'result-document': ['instruction', `format href ${VALIDATION} output-version ${SERIALIZATION}`, BODY],
  sequence: ['instruction', 'select', BODY],
  sort: ['', `${ORDERING} stable={boolean}`, BODY],
  'source-document': ['instruction', `href! streamable=boolean use-accumulators ${VALIDATION}`, BODY],
  'strip-space': ['declaration', 'elements!'],
  stylesheet: ['', MODULE, '#declaration*'],
  switch: ['instruction', 'select!', 'when+ otherwise? fallback*'],
  template: ['declaration', `match name=declared priority mode as ${VISIBILITY}`, `context-item? param* ${BODY}`],
  text: ['instruction', 'disable-output-escaping=boolean', '#text*'],
  transform: ['', MODULE, '#declaration*'],
  try: ['instruction', 'select rollback-output=boolean', `${BODY} catch catch|fallback*`],
  'use-package': ['declaration', 'name! package-version', 'accept|override*'],
  'value-of': ['instruction', 'select separator disable-output-escaping=boolean', BODY],
  variable: ['both', `name!=declared select as static=boolean ${VISIBILITY}`, BODY],
  when: ['', 'test! select', BODY],
  'where-populated': ['instruction', '', BODY],
  'with-param': ['', 'name!=qname select as tunnel=boolean', BODY],
  /** The attributes in the XSLT namespace that other elements can have. */
  '#literal': ['', `inherit-namespaces=boolean use-attribute-sets ${VALIDATION}`, BODY],
};

/** What any element can have (XSLT 3.0, 3.4). */
const STANDARD = `default-collation default-mode default-validation=preserve|strip exclude-result-prefixes
  expand-text=boolean extension-element-prefixes use-when version xpath-default-namespace`;

const PREFIX_LISTS = 'exclude-result-prefixes extension-element-prefixes';

/** The elements of XSLT 1.0, with the attributes that they had, and their content if it was less. */
const VERSION_1: Readonly<Record<string, readonly [attributes: string, content?: string]>> = {
  'apply-imports': ['', ''],
  'apply-templates': ['select mode=qname'],
  attribute: ['name! namespace'],
  'attribute-set': ['name! use-attribute-sets'],
  'call-template': ['name!'],
  choose: [''],
  comment: [''],
  copy: ['use-attribute-sets'],
  'copy-of': ['select!'],
  'decimal-format': [
    'name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator',
  ],
  element: ['name! namespace use-attribute-sets'],
  fallback: [''],
  'for-each': ['select!'],
  if: ['test!'],
  import: ['href!'],
  include: ['href!'],
  key: ['name! match! use!', ''],
  message: ['terminate'],
  'namespace-alias': ['stylesheet-prefix! result-prefix!'],
  number: ['value level count from format lang letter-value grouping-separator grouping-size'],
  otherwise: [''],
  output: [
    `method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent
      media-type`,
  ],
  param: ['name! select'],
  'preserve-space': ['elements!'],
  'processing-instruction': ['name!'],
  sort: ['select lang data-type order case-order', ''],
  'strip-space': ['elements!'],
  stylesheet: [`id version! ${PREFIX_LISTS}`],
  template: ['match name priority mode=qname', `param* ${BODY}`],
  text: ['disable-output-escaping'],
  transform: [`id version! ${PREFIX_LISTS}`],
  'value-of': ['select! disable-output-escaping', ''],
  variable: ['name! select'],
  when: ['test!'],
  'with-param': ['name! select'],
  '#literal': [`version use-attribute-sets ${PREFIX_LISTS}`],
};

export interface AttributeSyntax {
  readonly required: boolean;
  /** The name of a type, or values separated by `|`; empty if reading the value is what checks it. */
  readonly type: string;
  readonly isTemplate: boolean;
}

/** Some children in a row: XSLT elements by local name, `#instruction`, `#declaration` or `#text`. */
export interface Particle {
  readonly names: readonly string[];
  readonly required: boolean;
  readonly repeats: boolean;
}

export interface ElementSyntax {
  readonly isDeclaration: boolean;
  readonly isInstruction: boolean;
  readonly attributes: ReadonlyMap<string, AttributeSyntax>;
  readonly required: readonly string[];
  readonly content: readonly Particle[];
  readonly takesText: boolean;
}

export function isKnownElement(local: string, dialect: Dialect): boolean {
  return Object.hasOwn(dialect.isVersion1 ? VERSION_1 : ELEMENTS, local);
}

export function elementNames(dialect: Dialect): string[] {
  return Object.keys(dialect.isVersion1 ? VERSION_1 : ELEMENTS);
}

function parseAttributes(list: string): Map<string, AttributeSyntax> {
  const entries = [...list.matchAll(/([\w-]+)(!?)(?:=(\{?)([^\s}]+))?/g)].map(
    ([, name, mark, brace, type = '']) => [name, { required: mark === '!', type, isTemplate: brace === '{' }] as const,
  );
  return new Map(entries);
}

/** The syntax of the elements under one set of rules, worked out as they are met. */
export class Grammar {
  readonly #parsed = new Map<string, ElementSyntax>();

  constructor(readonly dialect: Dialect) {}

  syntaxOf(local: string): ElementSyntax | undefined {
    const known = this.#parsed.get(local);
    if (known || !isKnownElement(local, this.dialect)) return known;
    return this.#parsed.set(local, this.#parse(local)).get(local);
  }

  #parse(local: string): ElementSyntax {
    const [category, list, model = ''] = ELEMENTS[local];
    const all = parseAttributes(`${STANDARD} ${list}`);
    const [oldList, oldModel = model] = this.dialect.isVersion1 ? VERSION_1[local] : [];
    const attributes = oldList === undefined ? all : parseAttributes(oldList);
    for (const [name, own] of attributes) {
      if (!own.type) attributes.set(name, { ...(all.get(name) as AttributeSyntax), required: own.required });
    }
    const content = [...oldModel.matchAll(/([#\w|-]+)([?*+]?)/g)].map(([, names, occurrence]) => ({
      names: names.split('|'),
      required: occurrence === '' || occurrence === '+',
      repeats: occurrence === '*' || occurrence === '+',
    }));
    return {
      isDeclaration: category === 'declaration' || category === 'both',
      isInstruction: category === 'instruction' || category === 'both',
      attributes,
      required: [...attributes.keys()].filter((name) => attributes.get(name)?.required),
      content,
      takesText: /#instruction|#text/.test(oldModel),
    };
  }
}
