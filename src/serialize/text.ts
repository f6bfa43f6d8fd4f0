import type { ByteWriter } from './byte-writer.ts';
import type { Serializer } from './serializer.ts';

/** The text output method: text nodes only, unescaped. */
export class TextEmitter implements Serializer {
  constructor(private readonly writer: ByteWriter) {}

  text(text: string): void {
    this.writer.string(text);
  }

  textBytes(bytes: Buffer, start: number, end: number): void {
    this.writer.bytes(bytes, start, end);
  }

  rawText(text: string): void {
    this.text(text);
  }

  finish(): void {
    this.writer.flush();
  }

  startElement(): void {}
  endElement(): void {}
  comment(): void {}
  processingInstruction(): void {}
}
