import { fail } from '../../diagnostics/error.ts';
import type { Atomic } from '../../xdm/atomic.ts';
import { describeItem } from '../../xdm/describe.ts';
import { MapBuilder, XMap } from '../../xdm/map.ts';
import { type Sequence, toArray } from '../../xdm/sequence.ts';

export function mapEntry(key: Atomic, value: Sequence): XMap {
  return XMap.entry(key, value);
}

/** The map that the content of `xsl:map` gives. */
export function mapOfMaps(content: Sequence): XMap {
  const builder = new MapBuilder();
  for (const map of toArray(content)) {
    if (!(map instanceof XMap)) fail('XTTE3375', `the content of xsl:map must be maps, not ${describeItem(map)}`);
    for (const { key, value } of map.entries()) {
      if (!builder.set(key, value)) fail('XTDE3365', `xsl:map is given the key ${describeItem(key)} twice`);
    }
  }
  return builder.build();
}
