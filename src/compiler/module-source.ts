import { fail } from '../diagnostics/error.ts';
import type { CompileSettings, XmlInput } from '../runtime/settings.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { Forest } from '../tree/tree.ts';
import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { normalized } from '../xml/resource.ts';
import type { ModuleSource } from './xslt/read-module.ts';

export function parseModule(forest: Forest, input: XmlInput, { environment }: CompileSettings): ModuleSource {
  if (input instanceof XNode) {
    const source = { uri: input.tree.origin(input.index).baseUri ?? '', bytes: () => new Uint8Array() };
    const root = input.kind === Kind.Document ? input.elements()[0] : input;
    return { root: root?.kind === Kind.Element ? root : fail('XTSE0150', 'a stylesheet must be an element'), source };
  }
  const resource = normalized(input);
  const options = { keepOffsets: true, resolveEntity: environment.resolveEntity, warn: environment.warn };
  const [root] = parseDocument(forest, resource, options).elements();
  const module = { root, source: { uri: resource.uri, bytes: () => resource.bytes } };
  return embedded(module, resource.uri);
}

/** The module that a URI's fragment identifier points at (XSLT 3.0, 3.12), or with none the whole document. */
function embedded(document: ModuleSource, uri: string): ModuleSource {
  const id = /#(.+)$/.exec(uri)?.[1];
  if (id === undefined) return document;
  const { tree } = document.root;
  for (let index = document.root.index; index < tree.size; index++) {
    const root = new XNode(tree, index);
    if (root.attributeValue('id') === id || root.attributeValue('id', XML_NAMESPACE) === id) {
      return { root, source: { ...document.source, uri } };
    }
  }
  return fail('XTSE0165', `there is no element with the id "${id}" in ${document.source.uri}`);
}

export function loadModule(forest: Forest, uri: string, settings: CompileSettings): ModuleSource {
  return embedded(parseModule(forest, settings.environment.open(uri.replace(/#.*/, '')), settings), uri);
}
