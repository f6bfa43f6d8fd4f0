import type { Diagnostic, Frame } from './error.ts';
import { placeWithoutPasswords, withoutPasswords } from './passwords.ts';
import type { Place } from './span.ts';

export type Form = 'pretty' | 'plain' | 'json' | 'github';
export type Paint = (style: 'bold' | 'dim' | 'red' | 'yellow', text: string) => string;

export interface Rendering {
  readonly form: Form;
  /** Turns a URI into the file name to show to the user. */
  readonly fileName: (uri: string) => string;
  readonly paint: Paint;
}

/** The most characters of a line that an excerpt shows: a whole document may be one line. */
const EXCERPT_WIDTH = 120;

/** Renders a diagnostic as lines of text, each with its line break. */
export function renderDiagnostic(diagnostic: Diagnostic, rendering: Rendering): string {
  return inForm(fitToShow(diagnostic), rendering);
}

function fitToShow({ severity, code, message, place, notes, frames }: Diagnostic): Diagnostic {
  return {
    severity,
    code,
    message: withoutPasswords(message),
    place: place && placeWithoutPasswords(place),
    notes: notes.map(withoutPasswords),
    frames: frames?.map((frame) => ({ ...frame, place: frame.place && placeWithoutPasswords(frame.place) })),
  };
}

function inForm(diagnostic: Diagnostic, rendering: Rendering): string {
  if (rendering.form === 'json') return `${JSON.stringify(asData(diagnostic, rendering))}\n`;
  if (rendering.form === 'github') return `${annotation(diagnostic, rendering)}\n`;
  const { severity, code, message, place } = diagnostic;
  const { form, paint } = rendering;
  const color = severity === 'error' ? 'red' : 'yellow';
  const where = paint('bold', `${place ? position(place, rendering) : 'xslt-run'}:`);
  const lines = [`${where} ${paint(color, `${severity} ${printable(code)}`)}: ${printable(message)}`];
  if (form === 'pretty' && place?.excerpt) lines.push(...excerpt(place, place.excerpt, paint, color));
  for (const detail of details(diagnostic, rendering)) lines.push(`   ${printable(detail)}`);
  return `${lines.join('\n')}\n`;
}

/**
 * Renders the text of an `xsl:message` or of `fn:trace`, escaped so that it cannot break JSON output or be read as a
 * GitHub Actions command.
 */
export function renderMessage(text: string, form: Form): string {
  if (form === 'json') return `${JSON.stringify({ severity: 'message', message: text })}\n`;
  const safe = form === 'github' ? text.replace(/^(\s*):(?=:)/gm, '$1: ').replaceAll('##[', '## [') : text;
  return safe === '' || safe.endsWith('\n') ? safe : `${safe}\n`;
}

function position({ uri, line, column }: Place, { fileName }: Rendering): string {
  return printable(fileName(uri)) + (line > 0 ? `:${line}:${column}` : '');
}

/** Puts a user's text on one line, and replaces the control characters that a terminal would act on. */
function printable(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ').replace(/[^\t -~\xa0-\uffff]/g, '\ufffd');
}

function details({ notes, frames = [] }: Diagnostic, rendering: Rendering): string[] {
  const describe = ({ name, place }: Frame): string => `in ${name}${place ? ` at ${position(place, rendering)}` : ''}`;
  const calls = frames.map(describe);
  const chain = calls.flatMap((call, i) => {
    if (call !== calls[i - 1]) return [call];
    return call === calls[i - 2] ? [] : ['... called again and again from there'];
  });
  return [...notes, ...chain];
}

function excerpt({ line, column, length }: Place, text: string, paint: Paint, color: 'red' | 'yellow'): string[] {
  const characters = [...printable(text.slice(0, 2 * (column + EXCERPT_WIDTH)))];
  const start = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 0;
  const end = Math.min(characters.length, start + EXCERPT_WIDTH);
  const before = (start > 0 ? '…' : '') + characters.slice(start, column - 1).join('');
  const shown = before + characters.slice(column - 1, end).join('') + (end < characters.length ? '…' : '');
  const carets = '^'.repeat(Math.max(1, Math.min(length, end - column + 1)));
  const number = String(line).padStart(5);
  return [
    `${paint('dim', `${number} │`)} ${shown}`,
    `${paint('dim', `${' '.repeat(number.length)} │`)} ${before.replace(/[^\t]/gu, ' ')}${paint(color, carets)}`,
  ];
}

function asData({ severity, code, message, place, notes, frames = [] }: Diagnostic, { fileName }: Rendering): object {
  const located = (at: Place | undefined): object | undefined =>
    at && { file: fileName(at.uri), line: at.line, column: at.column };
  const stack = frames.map((frame) => ({ name: frame.name, ...located(frame.place) }));
  return { severity, code, message, ...located(place), length: place?.length, notes, stack };
}

/** A GitHub Actions workflow command. */
function annotation(diagnostic: Diagnostic, rendering: Rendering): string {
  const { severity, code, message, place } = diagnostic;
  const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const properties = {
    ...(place && { file: rendering.fileName(place.uri) }),
    ...(place?.line && { line: place.line, col: place.column }),
    title: code,
  };
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const text = [message, ...details(diagnostic, rendering)].join('\n');
  return `::${severity} ${list.join(',')}::${escaped(text, /[%\r\n]/g)}`;
}
