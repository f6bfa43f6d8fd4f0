import type { ByteWriter } from './byte-writer.ts';
import { type Escaper, VERBATIM } from './escapes.ts';
import type { Serializer } from './filter.ts';

/** The text output method: text nodes only, unescaped. */
export class TextEmitter implements Serializer {
  constructor(
    private readonly writer: ByteWriter,
    private readonly escaper: Escaper,
  ) {}

  text(text: string): void {
    this.escaper.string(this.writer, text);
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.escaper.bytes(this.writer, bytes, start, end);
  }

  rawText(text: string): void {
    VERBATIM.string(this.writer, text);
  }

  flush(): void {
    this.writer.flush();
  }

  finish(): void {
    this.flush();
  }

  startElement(): void {}
  endElement(): void {}
  comment(): void {}
  processingInstruction(): void {}
}
