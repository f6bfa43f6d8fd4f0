import { parseDocument } from '../../src/tree/document-builder.ts';
import { Kind } from '../../src/tree/kind.ts';
import { XNode } from '../../src/tree/node.ts';
import { Forest } from '../../src/tree/tree.ts';
import { toArray } from '../../src/xdm/sequence.ts';
import { NameTable } from '../../src/xml/names.ts';
import { resolveEntity, resourceOf } from '../environment.ts';

export const escaped = (text) =>
  text.replace(
    /[<>&"\t\n\r]/g,
    (c) => ({ '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' })[c] ?? `&#${c.charCodeAt(0)};`,
  );

/** Canonical XML of a sequence. A name's prefix counts if `prefixes`, and so do unused namespaces if `declarations`. */
export function canonical(sequence, prefixes = true, declarations = prefixes) {
  const nameOf = ({ name }) => (declarations ? '' : `{${name.uri}}`) + (prefixes ? name.lexical : name.local);
  const write = (node, outer = []) => {
    if (node.kind === Kind.Document)
      return node
        .children()
        .map((each) => write(each))
        .join('');
    if (node.kind === Kind.Comment) return `<!--${node.stringValue}-->`;
    if (node.kind === Kind.ProcessingInstruction) return `<?${node.name.local} ${node.stringValue}?>`;
    if (node.kind !== Kind.Element) return escaped(node.stringValue);
    const bindings = declarations
      ? node.tree
          .scope(node.index)
          .bindings()
          .map(([prefix, uri]) => ` xmlns${prefix && ':'}${prefix}="${uri}"`)
      : [];
    const inherited = outer.filter(
      (binding) => !binding.startsWith(' xmlns=') || node.tree.scope(node.index).defaultUri,
    );
    const undeclared = inherited.length < outer.length ? ' xmlns=""' : '';
    const attributes = node.attributes().map((each) => ` ${nameOf(each)}="${escaped(each.stringValue)}"`);
    const tag = [
      nameOf(node),
      undeclared,
      ...bindings.filter((each) => !outer.includes(each)).sort(),
      ...attributes.sort(),
    ].join('');
    const inScope = [
      ...bindings,
      ...inherited.filter((old) => !bindings.some((each) => each.split('=')[0] === old.split('=')[0])),
    ];
    return `<${tag}>${node
      .children()
      .map((each) => write(each, inScope))
      .join('')}</${nameOf(node)}>`;
  };
  const items = toArray(sequence);
  const separated = (i) => i > 0 && !(items[i - 1] instanceof XNode);
  return items
    .map((item, i) => (item instanceof XNode ? write(item) : (separated(i) ? ' ' : '') + escaped(String(item))))
    .join('');
}

/** Canonical XML of a text that is a document, or else a fragment. */
export function canonicalText(text, prefixes = true, declarations = prefixes, version = '1.0') {
  const parse = (xml) =>
    parseDocument(new Forest(new NameTable()), resourceOf(`<?xml version="${version}"?>${xml}`, ''), { resolveEntity });
  const body = text.replace(/^\s*<\?xml\s[^>]*\?>\s*/, '');
  try {
    return canonical(parse(body), prefixes, declarations);
  } catch {
    const [wrapper] = parse(`<wrapper>${body}</wrapper>`).elements();
    return canonical(wrapper.children(), prefixes, declarations);
  }
}

/** Shows two texts from just before their first difference. */
export function difference(expected, actual) {
  let at = 0;
  while (at < expected.length && expected[at] === actual[at]) at++;
  const from = Math.max(0, at - 30);
  const show = (text, length) => JSON.stringify(text.slice(from, at + length));
  return expected === actual
    ? undefined
    : `expected ${show(expected, 45)} got ${show(actual, 45)}\n\nEXPECTED ${show(expected, 900)}\nGOT      ${show(actual, 900)}`;
}
