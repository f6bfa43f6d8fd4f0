import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { Output } from '../../runtime/output.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { XNode } from '../../tree/node.ts';
import type { XMap } from '../../xdm/map.ts';
import type { NameTable } from '../../xml/names.ts';
import { NamespaceScope } from '../../xml/namespaces.ts';
import { Options } from '../options.ts';
import { FUNCTION_PREFIXES } from '../prefixes.ts';
import { type JsonHandler, JsonParser } from './parser.ts';
import { stringConversion } from './strings.ts';
import { duplicateKey } from './to-items.ts';

/** Writes the XML representation of JSON (Functions and Operators 3.1, 17.4.2). */
class XmlWriter implements JsonHandler {
  readonly #scope = NamespaceScope.of([['', FUNCTION_PREFIXES.fn]]);
  readonly #duplicates: string;
  readonly #escapes: boolean;
  readonly #convert: (text: string) => string;
  /** The keys so far of each open map or array, where duplicates matter. */
  readonly #seen: Set<string>[] = [];
  #key: string | undefined;
  /** While a duplicate member is left out: 1 more than the number of maps and arrays open in it. */
  #skipping = 0;

  constructor(
    private readonly out: Output,
    private readonly names: NameTable,
    options: Options,
  ) {
    this.#duplicates = options.oneOf('duplicates', ['retain', 'use-first', 'reject']) ?? 'retain';
    this.#escapes = options.boolean('escape') ?? false;
    this.#convert = stringConversion(options);
  }

  start(kind: 'map' | 'array'): void {
    if (this.#skipping) {
      this.#skipping++;
    } else {
      this.#startElement(kind);
      if (this.#duplicates !== 'retain') this.#seen.push(new Set());
    }
  }

  end(): void {
    if (this.#skipping) {
      this.#skipping = this.#skipping === 2 ? 0 : this.#skipping - 1;
    } else {
      this.out.endElement();
      this.#seen.pop();
    }
  }

  key(text: string): void {
    if (this.#skipping) return;
    const key = this.#convert(text);
    const seen = this.#seen.at(-1);
    if (!seen?.has(key)) this.#key = key;
    else if (this.#duplicates === 'reject') duplicateKey(key);
    else this.#skipping = 1;
    seen?.add(key);
  }

  string(text: string): void {
    this.#leaf('string', this.#convert(text));
  }

  literal(kind: 'number' | 'boolean' | 'null', text: string): void {
    this.#leaf(kind, kind === 'null' ? '' : text);
  }

  #leaf(local: string, text: string): void {
    if (this.#skipping) {
      if (this.#skipping === 1) this.#skipping = 0;
      return;
    }
    this.#startElement(local);
    this.#markIfEscaped('escaped', text);
    this.out.text(text);
    this.out.endElement();
  }

  #startElement(local: string): void {
    this.out.startElement(this.names.intern('', FUNCTION_PREFIXES.fn, local), this.#scope);
    if (this.#key === undefined) return;
    this.out.attribute(this.names.intern('', '', 'key'), this.#key);
    this.#markIfEscaped('escaped-key', this.#key);
    this.#key = undefined;
  }

  #markIfEscaped(attribute: string, text: string): void {
    if (this.#escapes && text.includes('\\')) this.out.attribute(this.names.intern('', '', attribute), 'true');
  }
}

export function jsonToXml({ run }: Context, { baseUri }: StaticSite, text: string | null, map?: XMap): XNode | null {
  if (text === null) return null;
  const options = new Options(map, 'FOJS0005');
  const { schema } = run.link.libraries;
  const validates = options.boolean('validate');
  if (validates && !schema) fail('FOJS0004', 'the result cannot be validated: this run is not schema-aware');
  const out = run.captures.document({ baseUri });
  new JsonParser(text, new XmlWriter(out, run.forest.names, options), options.boolean('liberal') ?? false).parse();
  return validates && schema ? schema.typedJson(run, out.close()) : out.close();
}
