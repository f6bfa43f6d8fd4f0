import type { Source, Span } from '../diagnostics/span.ts';
import { Kind } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';
import type { Rules } from '../xdm/dialect.ts';
import { isBlank } from '../xml/characters.ts';
import { applySettings, initialSettings, type Settings } from './settings.ts';
import { StyleElement, type StyleNode } from './style-element.ts';

/** A parsed stylesheet module: its outermost element, and the text that spans point into. */
export interface ModuleSource {
  readonly root: XNode;
  readonly source: Source;
}

/** Turns a module's tree into style elements (XSLT 3.0, 4.2). */
export function readModule({ root, source }: ModuleSource, rules: Rules): StyleElement {
  const spanOf = ({ tree, index }: XNode, length: number): Span => ({
    source,
    offset: tree.offsets?.[index] ?? 0,
    from: 0,
    to: length,
  });

  function read(node: XNode, parent: StyleElement | undefined, inherited: Settings): StyleElement {
    const attributes = node.attributes().map((attribute) => {
      const value = attribute.stringValue;
      return { name: attribute.name, value, span: spanOf(attribute, value.length) };
    });
    const element = new StyleElement(node.name, attributes, parent, spanOf(node, node.name.lexical.length + 1));
    applySettings(element, inherited, node.tree.scope(node.index), rules);
    const children: StyleNode[] = [];
    for (const child of node.children()) {
      const last = children.at(-1);
      if (child.kind === Kind.Element) children.push(read(child, element, element.settings));
      else if (child.kind !== Kind.Text) continue;
      else if (last && 'text' in last) children[children.length - 1] = { ...last, text: last.text + child.stringValue };
      else children.push({ text: child.stringValue, span: spanOf(child, 1) });
    }
    const keepsSpace = element.is('text') || element.settings.preserveSpace;
    element.children = children.filter((child) => keepsSpace || !('text' in child && isBlank(child.text)));
    return element;
  }

  return read(root, undefined, initialSettings(source.uri || undefined, rules));
}
