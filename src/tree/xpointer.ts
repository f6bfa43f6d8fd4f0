import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { isNCName, trimSpace } from '../xml/characters.ts';
import { AttributeType } from '../xml/events.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { XNode } from './node.ts';

/** Evaluates the XPath of an `xpointer()` part. */
export type SelectNodes = (xpath: string, namespaces: NamespaceScope, document: XNode) => XNode[];

/**
 * The parts of a scheme-based pointer, with their escapes undone (XPointer Framework, 3.3). They are parsed lazily, so
 * a syntax error is raised only after the parts before it have been yielded.
 */
function* partsOf(pointer: string): Generator<[scheme: string, data: string]> {
  let scheme = '';
  let text = '';
  let depth = 0;
  for (const [token] of pointer.matchAll(/[^()^]+|\^[()^]|./gs)) {
    if (token === '(' && depth++ === 0) [scheme, text] = [trimSpace(text), ''];
    else if (token === ')' && --depth === 0) {
      yield [scheme, text];
      text = '';
    } else text += token[0] === '^' ? token.at(-1) : token;
  }
  if (depth !== 0 || trimSpace(text) !== '') fail(Code.BadInclusion, `${pointer} is not an XPointer`);
}

/** Finds what XPointers identify in one document. */
export class Pointers {
  #ids: Map<string, number> | undefined;

  constructor(
    private readonly document: XNode,
    private readonly select: SelectNodes | undefined,
  ) {}

  /** The nodes of the first part that identifies any. */
  identify(pointer: string, dialect: Dialect | undefined): XNode[] {
    if (!pointer.includes('(')) return this.#element(trimSpace(pointer));
    let namespaces = NamespaceScope.INITIAL;
    const parts = partsOf(pointer);
    for (const [scheme, data] of dialect?.ignoresRestOfPointer ? parts : [...parts]) {
      let nodes: XNode[] = [];
      if (scheme === 'element') nodes = this.#element(data);
      else if (scheme === 'xmlns') {
        const [prefix, ...uri] = data.split('=');
        namespaces = namespaces.bind(trimSpace(prefix), trimSpace(uri.join('=')));
      } else if (scheme === 'xpointer' || scheme === 'xpath1') {
        if (!this.select) fail(Code.BadInclusion, `the ${scheme}() scheme is not available here`);
        nodes = this.select(data, namespaces, this.document);
      }
      if (nodes.length > 0) return nodes;
    }
    return [];
  }

  /** An ID, a sequence of child numbers such as `/1/3`, or both. */
  #element(data: string): XNode[] {
    const [id, ...steps] = data.split('/');
    if ((id === '' ? steps.length === 0 : !isNCName(id)) || steps.some((step) => !/^[1-9]\d*$/.test(step))) {
      fail(Code.BadInclusion, `${data} is neither an ID nor a sequence of child numbers`);
    }
    let node = id === '' ? this.document : this.#withId(id);
    for (const step of steps) node = node?.elements()[Number(step) - 1];
    return node ? [node] : [];
  }

  #withId(id: string): XNode | undefined {
    const { tree } = this.document;
    this.#ids ??= new Map(
      [...(tree.attributeTypes ?? [])]
        .filter(([, type]) => type === AttributeType.Id)
        .map(([attribute]): [string, number] => [tree.ownText(attribute), tree.parent[attribute]])
        .reverse(),
    );
    const element = this.#ids.get(id);
    return element === undefined ? undefined : new XNode(tree, element);
  }
}
