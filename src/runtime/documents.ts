import { XsltError } from '../diagnostics/error.ts';
import { type DocumentOptions, parseDocument } from '../tree/document-builder.ts';
import { XNode } from '../tree/node.ts';
import { type Ground, Tree } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { SpaceRule } from './program.ts';
import type { Run } from './run.ts';
import { strippedCopy } from './stripped-copy.ts';

/**
 * The documents read under one set of whitespace rules. Failures are kept too, so that a URI always gives one outcome.
 */
interface Pool {
  readonly options: DocumentOptions;
  /** The options as a text. */
  readonly variant: string;
  readonly byUri: Map<string, XNode | XsltError>;
}

/** The documents of one run: the same URI always gives the same node. Get it with `run.state(Documents)`. */
export class Documents {
  readonly #byPackage: Pool[] = [];
  readonly #byRules = new Map<string, Pool>();
  #streamed: { readonly uri: string; readonly tree: Tree } | undefined;
  /** Set while the principal input has not been read yet. `read` reads it, in case something asks for its URI first. */
  waiting: { readonly uri: string; readonly read: () => void } | undefined;

  constructor(private readonly run: Run) {}

  /** How a package has its documents parsed. */
  options(packageIndex = 0): DocumentOptions {
    return this.#pool(packageIndex).options;
  }

  /** How the principal input is parsed. */
  inputOptions(): DocumentOptions {
    const { dialect, link } = this.run;
    const strips = dialect.stripsInputByRulesAlone && stripTest(link.program.manifest.packages[0].spaceRules);
    return strips ? { ...this.options(), strips, dropsIgnorableSpace: false } : this.options();
  }

  /** Parses the principal input, which `doc()` then finds under its URI. */
  readSource(resource: Resource): XNode {
    return this.#remember(parseDocument(this.run.forest, resource, this.inputOptions()), 0);
  }

  /** Takes an input whose tree exists already: strips it, and makes it known under its document URI, if it has one. */
  register(node: XNode, packageIndex?: number): XNode {
    const { link, captures } = this.run;
    const { strips } = packageIndex === undefined ? this.inputOptions() : this.options(packageIndex);
    const stripsTypes = node.tree.annotations && link.program.manifest.packages[packageIndex ?? 0].stripsAnnotations;
    const stripped = strips || stripsTypes ? strippedCopy(node, strips, captures, stripsTypes) : node;
    return this.#remember(stripped, packageIndex ?? 0);
  }

  #remember(node: XNode, packageIndex: number): XNode {
    const { documentUri } = node.tree.origin(node.index);
    const { byUri } = this.#pool(packageIndex);
    if (documentUri && !byUri.has(normalized(documentUri))) byUri.set(normalized(documentUri), node.root);
    return node;
  }

  /** The document at an absolute URI with no fragment. */
  get(uri: string, packageIndex: number): XNode {
    const found = this.find(uri, packageIndex);
    if (!(found instanceof XsltError)) return found;
    const error = new XsltError('FODC0002', found.message, found.place);
    throw found.notes.reduce((noted, note) => noted.note(note), error);
  }

  /** Like `get`, but returns the error instead of throwing it. */
  find(uri: string, packageIndex: number): XNode | XsltError {
    const pool = this.#pool(packageIndex);
    const { byUri } = pool;
    let found = byUri.get(uri);
    if (!found) {
      const key = normalized(uri);
      if (this.waiting && key === normalized(this.waiting.uri)) this.waiting.read();
      found = byUri.get(key) ?? this.#read(uri, pool);
      byUri.set(key, found).set(uri, found);
    }
    return found;
  }

  /** Forgets a document, so that its memory is freed once nothing uses it. Its URI then gives a new one. */
  discard(document: XNode): void {
    for (const { byUri } of this.#byRules.values()) {
      for (const [uri, found] of byUri) {
        if (found instanceof XNode && found.tree === document.tree && found.index === document.index) byUri.delete(uri);
      }
    }
  }

  /** Notes the principal input when it is streamed, and so is in no pool. */
  noteStreamed(tree: Tree): void {
    const { documentUri } = tree.origin(0);
    if (documentUri) this.#streamed = { uri: normalized(documentUri), tree };
  }

  /** Whether the run has asked for this URI: a result may then not be written there (XTRE1500). */
  wasRead(uri: string): boolean {
    const key = normalized(uri);
    return key === this.#streamed?.uri || [...this.#byRules.values()].some(({ byUri }) => byUri.has(key));
  }

  #read(uri: string, { options, variant }: Pool): XNode | XsltError {
    const { environment } = this.run;
    try {
      return (environment.parse ?? parseDocument)(
        this.#groundFor(uri, options),
        environment.open(uri),
        options,
        variant,
      );
    } catch (error) {
      if (error instanceof XsltError) return error;
      throw error;
    }
  }

  /**
   * Where to build a document's tree. If the streamed input is read a second time, its tree takes the streamed tree's
   * id, so that document order is the same as without streaming.
   */
  #groundFor(uri: string, options: DocumentOptions): Ground {
    const { forest } = this.run;
    if (this.#streamed?.uri !== normalized(uri) || options !== this.options()) return forest;
    const { id } = this.#streamed.tree;
    return { names: forest.names, plant: (nodes, textBytes) => new Tree(forest, id, nodes, textBytes) };
  }

  #pool(packageIndex: number): Pool {
    this.#byPackage[packageIndex] ??= this.#poolFor(this.run.link.program.manifest.packages[packageIndex].spaceRules);
    return this.#byPackage[packageIndex];
  }

  #poolFor(rules: readonly SpaceRule[]): Pool {
    const { resolveEntity, warn, stripSpace } = this.run.environment;
    const strips = stripSpace === 'all' ? () => true : stripTest(rules);
    const key = strips ? JSON.stringify(rules) : '';
    const dropsIgnorableSpace = stripSpace ? stripSpace !== 'none' : this.run.dialect.dropsIgnorableSpace;
    const pool = this.#byRules.get(key) ?? {
      options: { resolveEntity, warn, strips, dropsIgnorableSpace },
      variant: `${stripSpace} ${dropsIgnorableSpace} ${key}`,
      byUri: new Map(),
    };
    this.#byRules.set(key, pool);
    return pool;
  }
}

/** Spellings of one address, such as `a b.xml` and `./a%20b.xml`, name one document. */
function normalized(uri: string): string {
  return URL.canParse(uri) ? new URL(uri).href : uri;
}

function stripTest(rules: readonly SpaceRule[]): DocumentOptions['strips'] {
  if (!rules.some(({ strip }) => strip)) return undefined;
  const byCode: boolean[] = [];
  const decide = (name: Name): boolean =>
    rules.find(({ uri = name.uri, local = name.local }) => uri === name.uri && local === name.local)?.strip ?? false;
  return (name) => {
    byCode[name.code] ??= decide(name);
    return byCode[name.code];
  };
}
