import { Code } from '../../diagnostics/codes.ts';
import { type Diagnostic, warning, XsltError } from '../../diagnostics/error.ts';
import type { Reader } from '../../driver/reader.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import type { XNode } from '../../tree/node.ts';
import { Forest } from '../../tree/tree.ts';
import { readAll, sourceOfBytes } from '../../xml/byte-source.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { EntityResolver, Resource } from '../../xml/events.ts';
import { NameTable } from '../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { isAbsoluteUri, resolveUri } from '../../xml/uri.ts';
import type { OutsideNeeds } from './outside-needs.ts';

export interface Embedded {
  readonly uri: string;
  readonly bytes: Uint8Array;
}

/** Gives what `action` gives, or the error that it raises. */
function attempt<T>(action: () => T): T | XsltError {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof XsltError) return thrown;
    throw thrown;
  }
}

/**
 * Reads the resources to embed in a module: those with literal addresses, and their DTDs and entities. If the
 * stylesheet takes addresses from an attribute, the documents that an embedded one names in that attribute are embedded
 * too, as with an index of language files.
 */
export class EmbeddedResources {
  /** By the URI that asks for each. */
  readonly byUri = new Map<string, Embedded>();
  readonly warnings: Diagnostic[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly needs: OutsideNeeds,
  ) {
    const uris = new Set(needs.resources.keys());
    for (const uri of uris) {
      const document = this.#embed(uri);
      for (const named of document ? this.#addressesIn(document) : []) uris.add(named);
    }
  }

  /** Embeds a resource. Returns it parsed, or undefined if it is missing or is not XML. */
  #embed(uri: string): XNode | undefined {
    const isLiteral = this.needs.resources.has(uri);
    const isCertain = isLiteral && !this.needs.defaults.has(uri);
    const resource = attempt(() => this.#keep(uri, this.reader.open(uri, 'document')));
    if (resource instanceof XsltError) {
      const message = `a document is not embedded, so the module will ask its resolver for it: ${resource.message}`;
      if (isCertain) this.warnings.push(warning(Code.NotInModule, message, this.needs.resources.get(uri)));
      return undefined;
    }
    const resolveEntity: EntityResolver = (systemId, publicId, baseUri, catalogs) => {
      const entity = (resource.resolveEntity as EntityResolver)(systemId, publicId, baseUri, catalogs);
      return this.#keep(resolveUri(systemId, baseUri), entity);
    };
    const document = attempt(() => parseDocument(new Forest(new NameTable()), { ...resource, resolveEntity }, {}));
    if (!(document instanceof XsltError)) return document;
    if (!isLiteral) this.byUri.delete(uri);
    return undefined;
  }

  #keep(asked: string, resource: Resource): Resource {
    const bytes = readAll(resource.source);
    this.byUri.set(asked, { uri: resource.uri, bytes });
    return { ...resource, source: sourceOfBytes(bytes) };
  }

  /**
   * The relative addresses in a document's `addressAttributes`. XSLT's own elements, which `document('')` gives, are
   * code and are not searched.
   */
  #addressesIn(document: XNode): string[] {
    const addresses: string[] = [];
    const elements = this.needs.addressAttributes.size > 0 ? document.elements() : [];
    for (const element of elements) {
      const isCode = element.name.uri === XSLT_NAMESPACE;
      if (!isCode || element.parent?.index === document.index)
        for (const child of element.elements()) elements.push(child);
      for (const name of isCode ? [] : this.needs.addressAttributes) {
        const reference = trimSpace(element.attributeValue(name) ?? '').replace(/#.*/s, '');
        if (reference && !isAbsoluteUri(reference) && !reference.startsWith('/')) {
          addresses.push(resolveUri(reference, baseUriOf(element)));
        }
      }
    }
    return addresses;
  }
}
