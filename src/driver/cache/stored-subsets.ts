import { readCache, writeCache } from '../../host/cache.ts';
import type { AttributeListDeclaration, Entity } from '../../xml/dtd/dtd.ts';
import type { Subset } from '../../xml/dtd/subset-cache.ts';
import type { AttributeType } from '../../xml/events.ts';
import { decodeData, encodeData, packSections, section } from './sections.ts';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

/** A smaller subset is parsed in less time than an entry of the cache is read. */
const FEWEST_BYTES = 50_000;

/** An external subset as JSON. The bytes of its files follow it in the entry. */
interface Head {
  readonly files: readonly Omit<Subset['files'][number], 'bytes'>[];
  /** Most entities differ only in their names and texts, so each refers by index to the rest of its declaration. */
  readonly entities: readonly (readonly [name: string, text: string | null, rest: number])[];
  readonly rests: readonly Omit<Entity, 'name' | 'text'>[];
  readonly parameterEntities: readonly string[];
  readonly attributeLists: readonly (readonly [string, [string, AttributeType | null][], [string, string][]])[];
  readonly elementContent: readonly string[];
}

const keyOf = (uri: string): string => `subset ${BUILD} ${uri}`;

function headOf({ declarations, files }: Subset): Head {
  const rests: string[] = [];
  const entities = [...declarations.generalEntities.values()].map(({ name, text, ...rest }) => {
    const json = JSON.stringify(rest);
    return [name, text ?? null, json === rests.at(-1) ? rests.length - 1 : rests.push(json) - 1] as const;
  });
  return {
    files: files.map(({ id, uri }) => ({ id, uri })),
    entities,
    rests: rests.map((json) => JSON.parse(json)),
    parameterEntities: [...declarations.parameterEntities.keys()],
    // Once a subset has been read, a CDATA attribute is like one that is not declared, so its type is not stored.
    attributeLists: [...declarations.attributeLists].map(([element, { types, defaults }]) => [
      element,
      [...types].filter(([, type]) => type !== null),
      defaults,
    ]),
    elementContent: [...declarations.elementContent],
  };
}

/** Keeps a large subset in the compile cache, since a DTD such as DocBook's takes longer to parse than a page does. */
export function storeSubset(uri: string, subset: Subset): void {
  const contents = subset.files.map(({ bytes }) => bytes);
  if (contents.reduce((sum, { length }) => sum + length, 0) < FEWEST_BYTES) return;
  writeCache(keyOf(uri), () => packSections([encodeData(headOf(subset)), ...contents]));
}

/** The subset that an earlier run stored. The caller must check that its files have not changed since. */
export function storedSubset(uri: string): Subset | undefined {
  const packed = readCache(keyOf(uri));
  if (!packed) return undefined;
  const head = decodeData<Head>(section(packed, 0));
  const generalEntities = new Map<string, Entity>();
  for (const { 0: name, 1: text, 2: rest } of head.entities)
    generalEntities.set(name, { ...head.rests[rest], name, text: text ?? undefined });
  const attributeLists = new Map<string, AttributeListDeclaration>();
  for (const { 0: element, 1: types, 2: defaults } of head.attributeLists)
    attributeLists.set(element, { types: new Map(types), defaults });
  const [parameterEntities, elementContent] = [new Set(head.parameterEntities), new Set(head.elementContent)];
  return {
    declarations: { generalEntities, parameterEntities, attributeLists, elementContent },
    files: head.files.map((file, i) => ({ ...file, bytes: section(packed, i + 1) })),
  };
}
