import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fail } from '../src/diagnostics/error.ts';
import { sourceOfBytes } from '../src/xml/byte-source.ts';
import { resolveUri } from '../src/xml/uri.ts';

export function resourceOf(text, uri) {
  return { uri, source: sourceOfBytes(Buffer.from(text.replace(/^(<\?xml[^>]*?)\s+encoding=["'][\w-]+["']/, '$1'))) };
}

export function openFile(uri) {
  try {
    return { uri, source: sourceOfBytes(readFileSync(fileURLToPath(uri))) };
  } catch (error) {
    return fail('FODC0002', `cannot read ${uri}: ${error.code}`);
  }
}

export const resolveEntity = (systemId, _publicId, base) => openFile(resolveUri(systemId, base));

/** A serialized result as text. A byte order mark is kept. */
export function decode(bytes) {
  if (bytes[0] === 0xfe || bytes[0] === 0) return Buffer.from(bytes).swap16().toString('utf16le');
  if (bytes[0] === 0xff || bytes[1] === 0) return bytes.toString('utf16le');
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)|charset=([\w-]+)/.exec(bytes.toString('latin1', 0, 500));
  const encoding = declared?.[1] ?? declared?.[2] ?? 'utf-8';
  try {
    return /8859-1$/.test(encoding)
      ? bytes.toString('latin1')
      : new TextDecoder(encoding, { ignoreBOM: true, fatal: true }).decode(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}

/** An `Environment` that reads local files, or texts given by URI, and keeps all that is written. */
export class TestEnvironment {
  constructor(files = {}) {
    this.files = files;
    this.messages = [];
    this.traces = [];
    this.warnings = [];
    this.variables = { QTTEST: '42', QTTEST2: 'other', QTTESTEMPTY: '' };
    this.now = Date.now();
    this.warn = (diagnostic) => this.warnings.push(diagnostic);
    this.resolveEntity = (systemId, _publicId, base) => this.open(resolveUri(systemId, base));
    this.deliver('bytes');
  }

  /** Chooses the form of results: `bytes` (kept as text), `buffer`, `document` or `items`. Returns them by URI. */
  deliver(form) {
    this.form = form;
    this.results = new Map();
    return this.results;
  }

  open(uri) {
    return Object.hasOwn(this.files, uri) ? resourceOf(this.files[uri], uri) : openFile(uri);
  }

  list(uri, recursive) {
    try {
      const paths = readdirSync(fileURLToPath(uri), { recursive }).map((name) => join(fileURLToPath(uri), name));
      return paths
        .filter((path) => statSync(path).isFile())
        .map((path) => pathToFileURL(path).href)
        .sort();
    } catch (error) {
      return fail('FODC0002', `cannot list ${uri}: ${error.code}`);
    }
  }

  openResult(uri) {
    const { form, results } = this;
    if (form === 'document' || form === 'items') return { form, receive: (value) => results.set(uri, value) };
    const chunks = [];
    const close = () => results.set(uri, form === 'buffer' ? Buffer.concat(chunks) : decode(Buffer.concat(chunks)));
    return { form: 'bytes', write: (bytes) => chunks.push(Buffer.from(bytes)), close };
  }

  message(content) {
    this.messages.push(content);
  }

  trace(text) {
    this.traces.push(text);
  }
}

/** An invocation whose source looks like a pipe, so that it streams wherever the analysis allows. */
export function withoutSize(invocation) {
  const { source } = invocation;
  return source?.source ? { ...invocation, source: { ...source, source: { read: source.source.read } } } : invocation;
}
