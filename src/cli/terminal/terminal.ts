import { fstatSync } from 'node:fs';
import type { Diagnostic, XsltError } from '../../diagnostics/error.ts';
import { type Paint, type Rendering, renderDiagnostic, renderMessage } from '../../diagnostics/render.ts';
import type { Transcript } from '../../driver/transcript.ts';
import { fileNameOf } from '../../host/file-status.ts';
import { writeAll } from '../../host/writer.ts';
import type { Arguments } from '../options/arguments.ts';

/** Goes to the start of the line and clears it, which removes a progress bar. */
export const CLEAR_LINE = '\r\x1b[K';

export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && require('node:tty').isatty(descriptor);
}

function painter(args: Arguments): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const byDefault = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : TERM !== 'dumb' && isTerminal(2));
  if (args.has('no-color') || !(args.has('color') || byDefault)) return (_, text) => text;
  const { Chalk }: typeof import('chalk') = require('chalk');
  const chalk = new Chalk({ level: 1 });
  return (style, text) => chalk[style](text);
}

/** Standard error. Writes block, so that any thread can use it and nothing is lost at exit. */
export class Terminal {
  /** Set during a first attempt and on the worker that repeats it, so that nothing is printed twice. */
  transcript: Transcript | undefined;
  /** Whether a progress bar may be on the last line. */
  sharesLine = false;
  #rendering: Rendering | undefined;

  constructor(private readonly args: Arguments) {}

  get rendering(): Rendering {
    this.#rendering ??= {
      form: this.args.value('diagnostics') ?? (isTerminal(2) ? 'pretty' : 'plain'),
      fileName: fileNameOf,
      paint: painter(this.args),
    };
    return this.#rendering;
  }

  write(text: string): void {
    if (this.transcript) this.transcript.once(text, () => this.#write(text));
    else this.#write(text);
  }

  #write(text: string): void {
    try {
      writeAll(2, Buffer.from(this.sharesLine ? CLEAR_LINE + text : text), 'standard error');
    } catch {
      // With standard error closed there is nobody left to tell.
    }
  }

  report(diagnostic: Diagnostic): void {
    this.write(renderDiagnostic(diagnostic, this.rendering));
  }

  fail(error: XsltError): void {
    for (const each of [error, ...error.others]) this.report(each);
    if (process.env.XSLT_RUN_DEBUG && error.cause instanceof Error) this.message(String(error.cause.stack));
  }

  message(text: string): void {
    this.write(renderMessage(text, this.rendering.form));
  }
}
