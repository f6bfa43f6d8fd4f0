import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { runProgram } from '../../src/runtime/transformation.ts';
import { decode, openFile, TestEnvironment, withoutSize } from '../environment.ts';
import { canonicalText, difference } from './canonical.ts';
import { attempt, NOW } from './world.ts';

/** The cases of Xalan, which may differ in what Canonical XML 2.0 ignores when it rewrites prefixes, and of libxslt, which may not differ. */
export function* xsltprocCases(folder, _wanted, { optimize, stream, compile, comparesAsXml }) {
  const open = (path) => openFile(pathToFileURL(`${folder}/${path}`).href);
  for (const { name, stylesheet, input, expected } of JSON.parse(readFileSync(`${folder}/cases.json`, 'utf8'))) {
    const run = () => {
      const environment = new TestEnvironment();
      environment.workingUri = new URL('./', pathToFileURL(`${folder}/${stylesheet}`)).href;
      environment.now = NOW;
      const results = environment.deliver('buffer');
      const { error } = attempt(() => {
        const link = compile(open(stylesheet), { rules: 'xsltproc', environment, optimize });
        const baseOutputUri = pathToFileURL(`${folder}/${expected}`).href;
        const start = { environment, source: open(input), baseOutputUri };
        runProgram(link, stream ? withoutSize(start) : start);
      });
      if (error) return `unexpected ${error.code} at line ${error.place?.line}: ${error.message}`;
      const both = [readFileSync(`${folder}/${expected}`), results.get(undefined) ?? Buffer.alloc(0)];
      if (both[0].equals(both[1])) return undefined;
      const asXml =
        comparesAsXml &&
        attempt(() =>
          both.map((bytes) => canonicalText(decode(bytes).replace(/<!DOCTYPE[^>[]*>\n?/, ''), false, false)),
        ).value;
      return difference(...(asXml || both.map((bytes) => bytes.toString('latin1'))));
    };
    yield { name, run };
  }
}
