import { fail } from '../../diagnostics/error.ts';
import { XArray } from '../../xdm/array.ts';
import { Double } from '../../xdm/atomic.ts';
import { quoted } from '../../xdm/describe.ts';
import { MapBuilder, type XMap } from '../../xdm/map.ts';
import type { Item } from '../../xdm/sequence.ts';
import { Options } from '../options.ts';
import { type JsonHandler, JsonParser } from './parser.ts';
import { stringConversion } from './strings.ts';

/** A map or array that is being read. */
interface Open {
  readonly content: MapBuilder | (Item | null)[];
  /** The key of the member being read. */
  key: string;
  readonly outer: Open | undefined;
}

class ItemBuilder implements JsonHandler {
  readonly results: (Item | null)[] = [];
  #open: Open = { content: this.results, key: '', outer: undefined };
  readonly #duplicates: string;
  readonly #convert: (text: string) => string;

  constructor(options: Options) {
    this.#duplicates = options.oneOf('duplicates', ['use-first', 'use-last', 'reject']) ?? 'use-first';
    this.#convert = stringConversion(options);
  }

  start(kind: 'map' | 'array'): void {
    this.#open = { content: kind === 'map' ? new MapBuilder() : [], key: '', outer: this.#open };
  }

  end(): void {
    const { content, outer } = this.#open;
    this.#open = outer as Open;
    const value = content instanceof MapBuilder ? content.build() : new XArray(content);
    if (!(value instanceof XArray)) value.isFromJson = true;
    this.#add(value);
  }

  key(text: string): void {
    this.#open.key = this.#convert(text);
  }

  string(text: string): void {
    this.#add(this.#convert(text));
  }

  literal(kind: 'number' | 'boolean' | 'null', text: string): void {
    this.#add(kind === 'number' ? new Double(Number(text)) : kind === 'null' ? null : text === 'true');
  }

  #add(value: Item | null): void {
    const { content, key } = this.#open;
    if (!(content instanceof MapBuilder)) content.push(value);
    else if (this.#duplicates === 'use-last' || content.get(key) === undefined) content.set(key, value);
    else if (this.#duplicates === 'reject') duplicateKey(key);
  }
}

export function duplicateKey(key: string): never {
  return fail('FOJS0003', `a JSON object has the key ${quoted(key)} twice`);
}

export function parseJson(text: string | null, map?: XMap): Item | null {
  if (text === null) return null;
  const options = new Options(map, 'FOJS0005');
  const builder = new ItemBuilder(options);
  new JsonParser(text, builder, options.boolean('liberal') ?? false).parse();
  return builder.results[0];
}
