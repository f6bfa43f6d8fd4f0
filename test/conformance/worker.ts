import { parentPort, workerData } from 'node:worker_threads';
import { compileProgram } from '../../src/compiler/compile-stylesheet.ts';
import { compilePiecemeal } from '../piecemeal.ts';
import { qt3Cases } from './qt3.ts';
import { xmlconfCases } from './xmlconf.ts';
import { xsdCases } from './xsd.ts';
import { schemaAwareCases, xslt30Cases } from './xslt30.ts';
import { xsltprocCases } from './xsltproc-suites.ts';

const SUITES = {
  qt3: qt3Cases,
  xslt30: xslt30Cases,
  'xslt30-schema-aware': schemaAwareCases,
  xmlconf: xmlconfCases,
  xsd: xsdCases,
  xalan: xsltprocCases,
  libxslt: xsltprocCases,
};

const { suite, folder, pattern = '', skip, flags } = workerData;
const wanted = new RegExp(pattern);
const options = {
  optimize: !flags['no-optimize'],
  stream: flags.stream,
  compile: flags.defer ? compilePiecemeal : compileProgram,
};
let seen = 0;
// A case's `run` returns what is wrong, or undefined if it passes.
for (const { name, run } of SUITES[suite](folder, wanted, options)) {
  if (!wanted.test(name) || seen++ < skip) continue;
  parentPort.postMessage({ starting: name });
  try {
    parentPort.postMessage({ name, fault: run() });
  } catch (error) {
    parentPort.postMessage({ name, fault: `internal error: ${error.stack}` });
  }
}
