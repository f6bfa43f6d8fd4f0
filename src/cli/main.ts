import { readFileSync, writeSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileProgram } from '../api/compile.ts';
import { runProgram } from '../api/transform.ts';
import { Code, type Diagnostic, fail, XsltError } from '../diagnostics/error.ts';
import type { Environment } from '../runtime/environment.ts';
import { sourceOfBytes } from '../xml/byte-source.ts';

function report({ place, severity, code, message }: Diagnostic): void {
  console.error(`${place?.uri}:${place?.line}:${place?.column}: ${severity} ${code}: ${message}`);
}

export function main([input, stylesheet]: readonly string[]): void {
  const environment: Environment = {
    open: (uri) => ({ uri, source: sourceOfBytes(readFileSync(fileURLToPath(uri))) }),
    list: () => fail(Code.Unsupported, 'folders cannot be listed'),
    openResult: () => ({ form: 'bytes', write: (bytes) => writeSync(1, bytes), close() {} }),
    message: (content) => console.error(content.stringValue),
    trace: console.error,
    warn: report,
    variables: process.env,
    now: Date.now(),
  };
  try {
    const link = compileProgram(environment.open(pathToFileURL(stylesheet).href), { environment });
    runProgram(link, { environment, source: environment.open(pathToFileURL(input).href) });
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    report(error);
    process.exitCode = 10;
  }
}
