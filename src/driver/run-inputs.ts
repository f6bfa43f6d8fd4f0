import { during } from '../diagnostics/error.ts';
import { Documents } from '../runtime/documents.ts';
import type { Run } from '../runtime/run.ts';
import type { XmlInput } from '../runtime/settings.ts';
import { XNode } from '../tree/node.ts';
import type { Resource } from '../xml/events.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import type { ArgumentContext } from './parameters.ts';
import { isParsedDocument, type ParsedDocument } from './parsed-document.ts';
import type { Reader } from './reader.ts';
import type { Input, Located } from './requests.ts';
import type { RuleSet } from './validation/rule-set.ts';

/** Opens an input, unless it has been parsed already. */
export function openInput(input: Input | undefined, reader: Reader): Resource | ParsedDocument | undefined {
  if (input === undefined || isParsedDocument(input)) return input;
  return during('read-input', () =>
    input === 'fed' ? reader.adoptInput(reader.client.openFed?.() as Resource) : reader.openNamed(input, 'input'),
  );
}

/** Opens the documents of the schema that the user gives. Undefined if nothing asks for schema awareness. */
export function openSchemas(
  named: readonly Located[] | undefined,
  rules: RuleSet | undefined,
  reader: Reader,
): Resource[] | undefined {
  if (!named && !rules) return undefined;
  const opened = during('read-stylesheet', () => (named ?? []).map((each) => reader.openNamed(each, 'stylesheet')));
  return [...(rules?.schemaDocuments() ?? []), ...opened];
}

/**
 * The documents that come into a run from outside: its input, and those among its parameters. All go through the run's
 * pool of `Documents`, so that each has its whitespace stripped as the stylesheet says, and is the same tree however it
 * is reached.
 */
export class RunInputs {
  readonly #documents: Documents;
  readonly #nodes = new Map<ParsedDocument, XNode>();
  /** The input. It stays unread so that it can be streamed, unless a parameter's expression needs it first. */
  #source: XmlInput | undefined;

  constructor(
    private readonly run: Run,
    input: Resource | ParsedDocument | undefined,
  ) {
    this.#documents = run.state(Documents);
    this.#source = isParsedDocument(input) ? this.#nodeOf(input) : input;
    if (input && !isParsedDocument(input)) this.#documents.waiting = { uri: input.uri, read: () => this.document() };
  }

  /** Gives the input to the transformation, which alone reads it from then on. */
  handOver(): XmlInput | undefined {
    this.#documents.waiting = undefined;
    return this.#source;
  }

  document(): XNode | undefined {
    const source = this.#source;
    if (source === undefined || source instanceof XNode) return source;
    this.#source = during('read-input', () => this.#documents.readSource(source));
    return this.#source;
  }

  argumentContext(namespaces: () => NamespaceScope): ArgumentContext {
    const { environment, forest, dialect } = this.run;
    const nodeOf = (document: ParsedDocument): XNode => this.#nodeOf(document);
    return {
      environment,
      forest,
      dialect,
      namespaces,
      nodeOf,
      documents: this.#documents,
      input: () => this.document(),
    };
  }

  #nodeOf(document: ParsedDocument): XNode {
    const known = this.#nodes.get(document);
    if (known) return known;
    const { fromPortable }: typeof import('../tree/portable-tree.ts') = require('../tree/portable-tree.ts');
    const { keepingSpace, droppingSpace } = document.trees;
    const tree = this.#documents.inputOptions().dropsIgnorableSpace ? droppingSpace : keepingSpace;
    const node = this.#documents.register(fromPortable(tree, this.run.forest));
    this.#nodes.set(document, node);
    return node;
  }
}
