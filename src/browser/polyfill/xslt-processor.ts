import type { Located, ParameterList } from '../../driver/requests.ts';
import { isNCName } from '../../xml/characters.ts';
import { isHtmlDocument, type ResultText, toDocument, toFragment } from '../dom-results.ts';
import { documentOf, isDocument, isNode, outermostNodes, uriOfNode, xmlOf } from '../dom-sources.ts';
import { nullIfFailing } from './console.ts';
import { PageStylesheet, rulesOfElement } from './page-stylesheet.ts';

function checkArgument(method: string, fits: boolean, wanted: string): void {
  if (!fits) throw new TypeError(`Failed to execute '${method}' on 'XSLTProcessor': it takes ${wanted}.`);
}

/**
 * A node as a source. The native processor reads an HTML document's nodes from their HTML, so their names are in no
 * namespace. We write them as XML, so that a `br` is well-formed, and then remove the XHTML namespace.
 */
function locate(node: Node, role: 'stylesheet' | 'input'): Located {
  const markup = xmlOf(node);
  const inTags = /(<!--.*?-->)|(<[^\s<>]+) xmlns="http:\/\/www\.w3\.org\/1999\/xhtml"/gs;
  const isHtml = role === 'input' && isHtmlDocument(documentOf(node));
  return { uri: uriOfNode(node, role), content: isHtml ? markup.replace(inTags, '$1$2') : markup };
}

/** The interface of that name in the DOM Standard. Parameters are strings, known by their local names alone. */
export class XSLTProcessor {
  #node: Node | undefined;
  readonly #parameters = new Map<string, string>();
  /** The last compilation, and all that went into it. */
  #compiled: { readonly key: string; readonly stylesheet: PageStylesheet } | undefined;

  /** The node is read at each transformation, so a later change to it counts. */
  importStylesheet(style: Node): void {
    checkArgument('importStylesheet', isNode(style), 'a Node');
    this.#node = style;
    this.#compiled = undefined;
  }

  transformToFragment(source: Node, output: Document): DocumentFragment | null {
    checkArgument(
      'transformToFragment',
      isNode(source) && isNode(output) && isDocument(output),
      'a Node and a Document',
    );
    return this.#transform(source, (result) => toFragment(result, output), isHtmlDocument(output) ? 'html' : undefined);
  }

  transformToDocument(source: Node): Document | null {
    checkArgument('transformToDocument', isNode(source), 'a Node');
    return this.#transform(source, toDocument);
  }

  setParameter(_namespaceURI: string | null, localName: string, value: unknown): void {
    this.#parameters.set(String(localName), String(value));
  }

  getParameter(_namespaceURI: string | null, localName: string): string | null {
    return this.#parameters.get(String(localName)) ?? null;
  }

  removeParameter(_namespaceURI: string | null, localName: string): void {
    this.#parameters.delete(String(localName));
  }

  clearParameters(): void {
    this.#parameters.clear();
  }

  reset(): void {
    this.#node = this.#compiled = undefined;
    this.#parameters.clear();
  }

  #transform<T>(source: Node, toNodes: (result: ResultText) => T, defaultMethod?: 'html'): T | null {
    const node = this.#node;
    if (!node) return null;
    const parameters: ParameterList = [...this.#parameters]
      .filter(([name]) => name.split(':').every(isNCName))
      .map(([name, text]) => [name, { text }]);
    return nullIfFailing(() =>
      toNodes(this.#stylesheet(node, parameters).run(locate(source, 'input'), parameters, defaultMethod)),
    );
  }

  #stylesheet(node: Node, parameters: ParameterList): PageStylesheet {
    const located = locate(node, 'stylesheet');
    const root = outermostNodes(node).find((each) => each.nodeType === each.ELEMENT_NODE);
    const rules = rulesOfElement((root as Element | undefined) ?? null);
    // XSLT 3.0 has static parameters, which are compiled in.
    const key = JSON.stringify([located, rules === '3.0' && parameters]);
    if (this.#compiled?.key !== key)
      this.#compiled = { key, stylesheet: new PageStylesheet(located, rules, parameters) };
    return this.#compiled.stylesheet;
  }
}

// Makes the class look like a built-in interface. Its name would otherwise be the minifier's.
Object.defineProperty(XSLTProcessor, 'name', { value: 'XSLTProcessor' });
for (const method of Object.getOwnPropertyNames(XSLTProcessor.prototype)) {
  Object.defineProperty(XSLTProcessor.prototype, method, { enumerable: method !== 'constructor' });
}
Object.defineProperty(XSLTProcessor.prototype, Symbol.toStringTag, { value: 'XSLTProcessor', configurable: true });
