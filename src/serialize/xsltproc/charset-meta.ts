import type { AttributeList } from '../../xml/events.ts';
import { entriesOf, listOf } from '../attributes.ts';
import { givesContentType, isNamed } from '../html-vocabulary.ts';

/**
 * The attributes of a `meta` element, with the charset that it names replaced by `encoding`. Undefined if it names
 * none.
 */
export function withCharset(attributes: AttributeList, encoding: string): AttributeList | undefined {
  const entries = entriesOf(attributes);
  const inContent = givesContentType(attributes) ? /(?<=charset\s*=\s*["']?)[^\s;"']+/i : undefined;
  const index = entries.findIndex(
    ([name, value]) => isNamed(name, 'charset') || (isNamed(name, 'content') && inContent?.test(value)),
  );
  if (index < 0) return undefined;
  const [name, value] = entries[index];
  const corrected = inContent && isNamed(name, 'content') ? value.replace(inContent, () => encoding) : encoding;
  return listOf(entries.with(index, [name, corrected]));
}
