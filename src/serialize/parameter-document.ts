import { fail } from '../diagnostics/error.ts';
import { Kind } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';
import { isBlank } from '../xml/characters.ts';
import { isParameterName, normalizeParameter, type OutputParameters } from './parameters.ts';

const OUTPUT_NAMESPACE = 'http://www.w3.org/2010/xslt-xquery-serialization';
const INVALID = 'SEPM0017';

/** Reads an `output:serialization-parameters` element, or a document that holds one (Serialization 3.1, 3.1). */
export function readParameterDocument(node: XNode): OutputParameters {
  const root = node.kind === Kind.Document ? node.elements()[0] : node;
  if (root?.name.uri !== OUTPUT_NAMESPACE || root.name.local !== 'serialization-parameters') {
    fail(INVALID, 'serialization parameters must be given in an output:serialization-parameters element');
  }
  attributesOf(root, []);
  const values: Record<string, string> = {};
  let characterMap: Record<string, string> | undefined;
  const seen = new Set<number>();
  for (const element of childrenOf(root)) {
    const { uri, local, code, lexical } = element.name;
    if (seen.has(code)) fail('SEPM0019', `the serialization parameter ${lexical} is given twice`);
    seen.add(code);
    if (uri !== OUTPUT_NAMESPACE && uri !== '') continue;
    if (uri !== '' && local === 'use-character-maps') {
      characterMap = readCharacterMap(element);
    } else if (uri !== '' && isParameterName(local) && local !== 'build-tree') {
      const [value] = attributesOf(element, ['value']);
      values[local] = normalizeParameter(local, value, {
        namespaces: element.tree.scope(element.index),
        code: INVALID,
      });
    } else {
      fail(INVALID, `there is no serialization parameter named ${lexical}`);
    }
  }
  return characterMap ? { values, characterMap } : { values };
}

function readCharacterMap(parent: XNode): Record<string, string> {
  attributesOf(parent, []);
  const map: Record<string, string> = {};
  for (const element of childrenOf(parent)) {
    const { uri, local, lexical } = element.name;
    if (uri !== OUTPUT_NAMESPACE && uri !== '') continue;
    if (uri === '' || local !== 'character-map') fail(INVALID, `expected output:character-map, not ${lexical}`);
    const [character, replacement] = attributesOf(element, ['character', 'map-string']);
    if ([...character].length !== 1) fail(INVALID, `"${character}" is not a single character`);
    if (Object.hasOwn(map, character)) fail('SEPM0018', `the character "${character}" is mapped twice`);
    map[character] = replacement;
  }
  return map;
}

function childrenOf(element: XNode): XNode[] {
  if (element.children().some((child) => child.kind === Kind.Text && !isBlank(child.stringValue))) {
    fail(INVALID, `${element.name.lexical} cannot contain text`);
  }
  return element.elements();
}

/** The values of the required attributes. Others are allowed only in a foreign namespace. */
function attributesOf(element: XNode, required: readonly string[]): string[] {
  const owner = element.name.lexical;
  for (const { name } of element.attributes()) {
    if (name.uri === OUTPUT_NAMESPACE || (name.uri === '' && !required.includes(name.local))) {
      fail(INVALID, `${owner} cannot have the attribute ${name.lexical}`);
    }
  }
  return required.map((name) => element.attributeValue(name) ?? fail(INVALID, `${owner} needs the attribute ${name}`));
}
