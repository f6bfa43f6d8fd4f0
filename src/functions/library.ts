import type { Dialect } from '../dialect/dialect.ts';
import type { Generated } from '../runtime/link.ts';
import type { QualifiedName } from '../xml/names.ts';
import { coreFunctions } from './core.ts';
import type { Definition, Topic } from './definition.ts';
import { documentFunctions } from './documents/document.ts';
import { generateIdFunctions } from './nodes/generate-id.ts';
import { idFunctions } from './nodes/id.ts';
import { langFunctions } from './nodes/lang.ts';
import { nameFunctions } from './nodes/name.ts';
import { basicNumberFunctions } from './numbers/xpath-1.ts';
import { FUNCTION_PREFIXES } from './prefixes.ts';
import { sumFunctions } from './sequences/sum.ts';
import { basicStringFunctions } from './strings/xpath-1.ts';
import { XSLT_TOPICS } from './xslt/topics.ts';
import { unparsedEntityFunctions } from './xslt/unparsed-entity.ts';

export interface LibraryEntry {
  /**
   * How generated code asks for the function: its name, followed by `#N` for each later definition of the same name.
   */
  readonly key: string;
  readonly definition: Definition;
}

const PREFIXES = new Map(Object.entries(FUNCTION_PREFIXES).map(([prefix, uri]) => [uri, prefix]));

/** The topics with the functions of version 1.0. They also hold the later definitions of the same names. */
const VERSION_1_TOPICS = [
  coreFunctions,
  nameFunctions,
  langFunctions,
  generateIdFunctions,
  idFunctions,
  sumFunctions,
  documentFunctions,
  unparsedEntityFunctions,
  basicStringFunctions,
  basicNumberFunctions,
];

function xpath3Topics(): readonly Topic[] {
  const { XPATH_3_TOPICS }: typeof import('./xpath-3.ts') = require('./xpath-3.ts');
  return XPATH_3_TOPICS;
}

function extensionTopics(): readonly Topic[] {
  const { EXTENSION_TOPICS }: typeof import('./extensions/topics.ts') = require('./extensions/topics.ts');
  return EXTENSION_TOPICS;
}

function saxon9Topics(): readonly Topic[] {
  const { saxon9Functions }: typeof import('./extensions/saxon/saxon-9.ts') = require('./extensions/saxon/saxon-9.ts');
  return [saxon9Functions];
}

function schematronTopics(): readonly Topic[] {
  const { schematronFunctions }: typeof import('./schematron.ts') = require('./schematron.ts');
  return [schematronFunctions];
}

function otherVendorsTopics(): readonly Topic[] {
  const {
    OTHER_VENDORS_TOPICS,
  }: typeof import('./extensions/other-vendors.ts') = require('./extensions/other-vendors.ts');
  return OTHER_VENDORS_TOPICS;
}

function markedAsOtherVendors(topic: Topic): Topic {
  return () => topic().map((definition) => ({ ...definition, isOtherVendors: true }));
}

export function allTopics(): Topic[] {
  const later = [xpath3Topics, extensionTopics, otherVendorsTopics, saxon9Topics].flatMap((group) => group());
  return [...VERSION_1_TOPICS, ...XSLT_TOPICS, ...later];
}

function* topicsIn(...groups: (() => readonly Topic[])[]): Iterator<Topic> {
  for (const group of groups) yield* group();
}

const isStandard = (uri: string): boolean => uri.startsWith('http://www.w3.org/');

/**
 * Finds functions by name. Topics are loaded in order until the name turns up, so all definitions of one name must be
 * in the same topic.
 */
export class FunctionLibrary {
  readonly #standard: Iterator<Topic>;
  readonly #extensions = topicsIn(extensionTopics, () => otherVendorsTopics().map(markedAsOtherVendors));
  readonly #byNamespace = new Map([
    [FUNCTION_PREFIXES.saxon9, topicsIn(saxon9Topics)],
    [FUNCTION_PREFIXES.schematron, topicsIn(schematronTopics)],
  ]);
  readonly #byName = new Map<string, LibraryEntry[]>();

  /** XPath on its own lacks the functions that XSLT adds, such as `current` and `key`. */
  constructor(readonly language: 'XSLT' | 'XPath' = 'XSLT') {
    const added = language === 'XSLT' ? XSLT_TOPICS : [];
    const first = [...VERSION_1_TOPICS, ...added];
    this.#standard = topicsIn(() => first, xpath3Topics);
  }

  /** The functions of a name that exist under the given rules, in the order of their definition. */
  find({ uri, local }: Omit<QualifiedName, 'prefix'>, dialect: Dialect): LibraryEntry[] {
    const prefix = PREFIXES.get(uri);
    if (!prefix) return [];
    return this.#named(`${prefix}:${local}`).filter(({ definition: { since, isOtherVendors, variantFor } }) => {
      if (variantFor) return dialect[variantFor];
      if (isOtherVendors) return dialect.hasOtherVendorsExtensions;
      return dialect.isVersion1 ? since !== undefined || !isStandard(uri) : since !== 'only-1.0';
    });
  }

  namesIn(uri: string, dialect: Dialect): string[] {
    this.#load('', uri);
    const locals = [...this.#byName.keys()].map((name) => name.slice(name.indexOf(':') + 1));
    return locals.filter((local) => this.find({ uri, local }, dialect).length > 0);
  }

  definition(key: string): Definition {
    const [name, index = 0] = key.split('#');
    return this.#named(name)[Number(index)].definition;
  }

  implementation(key: string): Generated {
    return this.definition(key).implementation as Generated;
  }

  #named(name: string): LibraryEntry[] {
    if (!this.#byName.has(name)) this.#load(name, FUNCTION_PREFIXES[name.slice(0, name.indexOf(':'))]);
    return this.#byName.get(name) ?? [];
  }

  #load(name: string, uri: string): void {
    const topics = isStandard(uri) ? this.#standard : (this.#byNamespace.get(uri) ?? this.#extensions);
    while (!this.#byName.has(name)) {
      const { done, value: topic } = topics.next();
      if (done) return;
      for (const definition of topic()) {
        if (definition.xslt && this.language !== 'XSLT') continue;
        const namesakes = this.#byName.get(definition.name) ?? [];
        const key = namesakes.length === 0 ? definition.name : `${definition.name}#${namesakes.length}`;
        this.#byName.set(definition.name, [...namesakes, { key, definition }]);
      }
    }
  }
}
