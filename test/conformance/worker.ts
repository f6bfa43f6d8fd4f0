import { parentPort, workerData } from 'node:worker_threads';
import { compileProgram } from '../../src/compiler/compile-stylesheet.ts';
import { compilePiecemeal } from '../piecemeal.ts';
import { qt3Cases } from './qt3.ts';
import { xmlconfCases } from './xmlconf.ts';
import { xsdCases } from './xsd.ts';
import { xslt30Cases } from './xslt30.ts';
import { xsltprocCases } from './xsltproc-suites.ts';

const FORMATS = {
  qt3: qt3Cases,
  xslt30: xslt30Cases,
  xmlconf: xmlconfCases,
  xsd: xsdCases,
  xalan: xsltprocCases,
  libxslt: xsltprocCases,
};

const { format, location, pattern = '', done, flags } = workerData;
const wanted = new RegExp(pattern);
const options = {
  optimize: !flags['no-optimize'],
  stream: flags.stream,
  compile: flags.defer ? compilePiecemeal : compileProgram,
  comparesAsXml: format === 'xalan',
};

/** A case's `run` returns what is wrong, or undefined if it passes. */
function verdict(testCase) {
  try {
    const { skip, run } = testCase.prepare?.() ?? testCase;
    return skip ? { skip } : { fault: run() };
  } catch (error) {
    return { fault: `internal error: ${error.stack}` };
  }
}

let seen = 0;
for (const testCase of FORMATS[format](location, wanted, options)) {
  const { name } = testCase;
  if (!wanted.test(name) || seen++ < done) continue;
  parentPort.postMessage({ starting: name });
  parentPort.postMessage({ name, ...verdict(testCase) });
}
