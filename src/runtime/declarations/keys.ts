import { fail } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { compareNodes, inDocumentOrder } from '../../tree/order.ts';
import { type Atomic, Untyped } from '../../xdm/atomic.ts';
import { AtomicMap } from '../../xdm/atomic-map.ts';
import { CODEPOINT, type Collation, collationFor } from '../../xdm/collation.ts';
import { comparedText, equalityOf, hashKey } from '../../xdm/compare.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';
import { appendTo, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import type { KeyManifest, StaticSite, UnitId } from '../program.ts';
import type { Run } from '../run.ts';
import { settle } from '../tail-call.ts';
import { nameAtSite } from './names.ts';
import { PerRoot } from './per-root.ts';

/** One key's nodes in one document. Generated code fills it through `add`. */
export class KeyIndex {
  isComplete = false;
  /** Most key values are strings with one node each, and that node is stored without an array. */
  readonly #byText = new Map<string, XNode | XNode[]>();
  readonly #byValue = new AtomicMap<XNode[]>(CODEPOINT);
  readonly #unordered = new Set<XNode[]>();
  readonly #collation: Collation;
  readonly #takesTextAsItIs: boolean;

  constructor(
    private readonly key: KeyManifest,
    private readonly conversions: NumberConversions,
  ) {
    this.#collation = collationFor(key.collation);
    this.#takesTextAsItIs = this.#collation === CODEPOINT && !key.composite;
  }

  add(node: XNode, values: Sequence): void {
    const text = this.#plainText(values);
    if (text !== undefined) this.#addText(node, text);
    else {
      for (const value of this.#normalized(values)) {
        if (typeof value === 'string') this.#addText(node, value);
        else if (this.#byValue.get(value)) this.#append(this.#byValue.get(value) as XNode[], node);
        else this.#byValue.add(value, [node]);
      }
    }
  }

  complete(): void {
    for (const nodes of this.#unordered) {
      const sorted = inDocumentOrder(nodes);
      nodes.length = sorted.length;
      for (const [i, node] of sorted.entries()) nodes[i] = node;
    }
    this.isComplete = true;
  }

  find(values: Sequence): XNode | readonly XNode[] | null {
    const text = this.#plainText(values);
    if (text !== undefined) return this.#byText.get(text) ?? null;
    const found = this.#normalized(values).map(
      (value) => (typeof value === 'string' ? this.#byText.get(value) : this.#byValue.get(value)) ?? null,
    );
    if (found.length === 1) return found[0];
    const nodes: XNode[] = [];
    for (const each of found) appendTo(nodes, each);
    return inDocumentOrder(nodes);
  }

  /** The fast path for the usual case: a single string that needs no normalization. Otherwise undefined. */
  #plainText(values: Sequence): string | undefined {
    if (!this.#takesTextAsItIs) return undefined;
    return typeof values === 'string' ? values : values instanceof Untyped ? values.value : undefined;
  }

  /** The values to index a node under. Those that compare as text become their collation keys, and NaN is dropped. */
  #normalized(sequence: Sequence): Atomic[] {
    const given = toArray(sequence) as readonly Atomic[];
    const values = this.key.asStrings ? given.map((value) => this.conversions.string(value)) : given;
    if (this.key.composite) return [JSON.stringify(values.map((value) => hashKey(value, this.#collation)))];
    return values
      .filter((value) => equalityOf(value, value))
      .map((value) => (comparedText(value) === undefined ? value : hashKey(value, this.#collation)));
  }

  #addText(node: XNode, text: string): void {
    const known = this.#byText.get(text);
    if (known === undefined) this.#byText.set(text, node);
    else if (known instanceof XNode) this.#byText.set(text, this.#append([known], node));
    else this.#append(known, node);
  }

  #append(nodes: XNode[], node: XNode): XNode[] {
    const order = compareNodes(nodes[nodes.length - 1], node);
    if (order > 0) this.#unordered.add(nodes);
    if (order !== 0) nodes.push(node);
    return nodes;
  }
}

/** The indexes of one run, each built when it is first asked for. */
class KeyIndexes {
  readonly #byKey = new Map<UnitId, PerRoot<KeyIndex>>();

  constructor(private readonly run: Run) {}

  indexFor(key: KeyManifest, node: XNode): KeyIndex {
    let indexes = this.#byKey.get(key.index);
    if (!indexes) {
      indexes = new PerRoot();
      this.#byKey.set(key.index, indexes);
    }
    const index = indexes.get(node) ?? this.#build(key, node.root, indexes);
    return index.isComplete
      ? index
      : fail('XTDE0640', `the ${this.run.link.program.label(key.index)} depends on itself`);
  }

  #build(key: KeyManifest, root: XNode, indexes: PerRoot<KeyIndex>): KeyIndex {
    if (root.kind !== Kind.Document) fail('XTDE1270', 'key() needs a node that is in a document');
    const { link, context, conversions } = this.run;
    const index = new KeyIndex(key, conversions);
    indexes.set(root, index);
    try {
      settle(link.unit(key.index).run(root, context, index));
    } catch (error) {
      indexes.set(root, undefined);
      throw error;
    }
    index.complete();
    return index;
  }
}

/** What `key()` gives: from the whole of the node's document, or with `isTop` from the node and below. */
export function keyedNodes(
  { run }: Context,
  key: KeyManifest,
  values: Sequence,
  node: Sequence,
  isTop: boolean,
): Sequence {
  if (!(node instanceof XNode)) return fail('XTDE1270', 'key() needs a context node');
  const found = run.state(KeyIndexes).indexFor(key, node).find(values);
  if (!isTop || node.kind === Kind.Document) return found;
  const end = node.tree.after[node.index];
  return (toArray(found) as readonly XNode[]).filter((each) => {
    const { tree, index } = each.kind === Kind.Namespace && !each.is(node) ? (each.parent as XNode) : each;
    return tree === node.tree && index >= node.index && index < end;
  });
}

/** Like `keyedNodes`, for a key name that was not known at compile time. */
export function keyedNodesByName(
  context: Context,
  site: StaticSite,
  name: string,
  values: Sequence,
  node: Sequence,
  isTop: boolean,
): Sequence {
  const key = context.run.link.program.manifest.packages[site.package].keys[nameAtSite(name, site, 'XTDE1260')];
  if (!key && context.run.dialect.ignoresUnknownKeysAndSets) return null;
  return keyedNodes(context, key ?? fail('XTDE1260', `there is no key named ${name}`), values, node, isTop);
}
