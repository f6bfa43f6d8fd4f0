import { decodeUtf8 } from '../bytes/utf8.ts';
import { fail } from '../diagnostics/error.ts';
import type { AttributeList } from '../xml/events.ts';
import type { ByteWriter } from './byte-writer.ts';
import { type EscapeRules, type Escaper, Escapes } from './escapes.ts';
import type { OutputParameters } from './parameters.ts';

/** Unicode normalization as the parameters ask for it, or undefined for none. */
export function normalizerFor({ values }: OutputParameters): ((text: string) => string) | undefined {
  const form = values['normalization-form'] ?? 'none';
  if (form === 'none') return undefined;
  if (/^NFK?[CD]$/.test(form)) return (text) => text.normalize(form);
  if (form !== 'fully-normalized') fail('SESU0011', `the normalization form "${form}" is not supported`);
  return (text) =>
    /^\p{M}/u.test(text)
      ? fail('SERE0012', 'fully normalized text cannot start with a combining character')
      : text.normalize('NFC');
}

/** Escapes by the rules, after character mapping and normalization if the parameters ask for either. */
export function escaperFor(rules: EscapeRules, parameters: OutputParameters): Escaper {
  const normalize = normalizerFor(parameters);
  const map = new Map(Object.entries(parameters.characterMap ?? {}));
  const escapes = new Escapes(rules);
  return normalize || map.size > 0 ? new Expansion(escapes, map, normalize) : escapes;
}

/** Character expansion (Serialization 3.1, 4): what a character map gives is neither normalized nor escaped. */
class Expansion implements Escaper {
  constructor(
    private readonly escapes: Escapes,
    private readonly map: ReadonlyMap<string, string>,
    private readonly normalize: ((text: string) => string) | undefined,
  ) {}

  string(writer: ByteWriter, text: string, escapes = this.escapes): void {
    const unmapped = (part: string): void => escapes.string(writer, this.normalize?.(part) ?? part);
    let start = 0;
    let end = 0;
    for (const character of text) {
      const replacement = this.map.get(character);
      if (replacement !== undefined) {
        unmapped(text.slice(start, end));
        writer.string(replacement);
        start = end + character.length;
      }
      end += character.length;
    }
    unmapped(text.slice(start));
  }

  bytes(writer: ByteWriter, bytes: Uint8Array, start: number, end: number): void {
    this.string(writer, decodeUtf8(bytes, start, end));
  }

  /** A mapped quotation mark cannot be escaped, so the value then goes between apostrophes (Serialization 3.1, 11). */
  quoted(writer: ByteWriter, attributes: AttributeList, index: number): void {
    const value = attributes.value(index);
    const quote = [...value].some((character) => this.map.get(character)?.includes('"')) ? "'" : '"';
    const { rules } = this.escapes;
    writer.string(quote);
    if (quote === '"') this.string(writer, value);
    else this.string(writer, value, new Escapes({ ...rules, ascii: { ...rules.ascii, "'": '&#39;' } }));
    writer.string(quote);
  }
}
