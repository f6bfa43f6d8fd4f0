import { XsltError } from '../../diagnostics/error.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';
import { resolveUri } from '../../xml/uri.ts';

function versionOf(root: XNode): number {
  return Number(root.attributeValue('version', root.name.uri === XSLT_NAMESPACE ? '' : XSLT_NAMESPACE));
}

/** The absolute URIs of the modules that a module includes or imports. */
function* references({ tree, index }: XNode): Iterable<string> {
  for (let child = tree.childrenStart(index); child < tree.after[index]; child = tree.after[child]) {
    const { uri, local } = tree.name(child);
    if (tree.kind(child) !== Kind.Element || uri !== XSLT_NAMESPACE) continue;
    const href = local === 'include' || local === 'import' ? new XNode(tree, child).attributeValue('href') : undefined;
    if (href !== undefined) yield resolveUri(href.trim(), baseUriOf(new XNode(tree, child)));
  }
}

/**
 * The absolute URIs of the imports that a module begins with, up to the first that has another attribute, such as
 * `use-when`.
 */
export function leadingImports(root: XNode): string[] {
  const uris: string[] = [];
  const { tree, index } = root;
  if (root.name.uri !== XSLT_NAMESPACE || root.name.local === 'package') return uris;
  for (let child = tree.childrenStart(index); child < tree.after[index]; child = tree.after[child]) {
    if (tree.kind(child) !== Kind.Element) continue;
    const element = new XNode(tree, child);
    const href = tree.childrenStart(child) === child + 2 ? element.attributeValue('href') : undefined;
    if (element.name.uri !== XSLT_NAMESPACE || element.name.local !== 'import' || href === undefined) break;
    uris.push(resolveUri(href.trim(), baseUriOf(element)));
  }
  return uris;
}

/**
 * Whether every module of a stylesheet is written for XSLT 1.0. The principal one does not settle it: a 1.0 module that
 * imports 2.0 modules is common. A module that `load` cannot read is passed over here, and reported when the stylesheet
 * is loaded. The `known` modules are known to be 1.0, and are not read.
 */
export function isAllVersion1(principal: XNode, load: (uri: string) => XNode, known: readonly string[] = []): boolean {
  const seen = new Set(known);
  const leadsToLaterModule = (uri: string): boolean => {
    if (seen.has(uri)) return false;
    seen.add(uri);
    try {
      const root = load(uri);
      return versionOf(root) >= 2 || [...references(root)].some(leadsToLaterModule);
    } catch (thrown) {
      if (thrown instanceof XsltError) return false;
      throw thrown;
    }
  };
  return versionOf(principal) < 2 && ![...references(principal)].some(leadsToLaterModule);
}
