/** Takes a chunk of the result. The bytes are only valid during the call. */
export type WriteBytes = (bytes: Uint8Array) => void;

/** For each ASCII character, the text that replaces it, if any. */
export type Escapes = readonly (string | undefined)[];

export function escapes(replacements: Record<string, string>): Escapes {
  return Array.from({ length: 256 }, (_, code) => replacements[String.fromCharCode(code)]);
}

const CHUNK = 1 << 16;

/** Gathers UTF-8 into chunks. */
export class ByteWriter {
  readonly #chunk = Buffer.allocUnsafeSlow(CHUNK);
  #length = 0;

  constructor(private readonly write: WriteBytes) {}

  byte(byte: number): void {
    if (this.#length === CHUNK) this.flush();
    this.#chunk[this.#length++] = byte;
  }

  bytes(bytes: Uint8Array, start: number, end: number, escaped?: Escapes): void {
    for (let i = start; i < end; i++) {
      const replacement = escaped?.[bytes[i]];
      if (replacement === undefined) this.byte(bytes[i]);
      else this.string(replacement);
    }
  }

  string(text: string, escaped?: Escapes): void {
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        const rest = Buffer.from(text.slice(i));
        this.bytes(rest, 0, rest.length, escaped);
        return;
      }
      const replacement = escaped?.[code];
      if (replacement === undefined) this.byte(code);
      else this.string(replacement);
    }
  }

  flush(): void {
    if (this.#length > 0) this.write(this.#chunk.subarray(0, this.#length));
    this.#length = 0;
  }
}
