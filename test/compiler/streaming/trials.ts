import { XsltError } from '../../../src/diagnostics/error.ts';
import { installKernel } from '../../../src/xml/kernel/installation.ts';
import { loadKernel } from '../../../src/xml/kernel/load.ts';
import { Random } from '../../hardening/random.ts';
import { compile } from '../../support.ts';
import { pipeTo } from './pipe.ts';
import { CODES, randomDocument } from './random-documents.ts';
import { randomStylesheet } from './random-stylesheets.ts';

const KERNELS = loadKernel();

/** An error is a result too. Which of two errors comes first may differ, so their codes are not compared. */
function outcomeOf(compiled, xml, options) {
  try {
    const { results, messages, streamed, released } = pipeTo(compiled, xml, options);
    return { text: JSON.stringify([results, messages]), streamed: streamed || released > 0 };
  } catch (error) {
    if (!(error instanceof XsltError)) return { text: error.stack, streamed: true };
    return { text: 'error', failed: true };
  }
}

function compileGenerated(style, settings = {}) {
  try {
    return compile(style, { files: { 'codes.xml': CODES }, ...settings });
  } catch (cause) {
    throw new Error(`this does not compile: ${style}`, { cause });
  }
}

/** Whether the proof gives up, which is known without an input. */
function isRefused({ link: { program } }) {
  return typeof program.planStreaming(program.manifest.modes[''], { prefix: '', uri: '', local: 'r' }) !== 'string';
}

/**
 * Makes the stylesheet and the input that have this number under a seed, and runs them with and without streaming.
 * Says `refused` if the proof gave up, `failed` if both runs gave an error, `streamed`, or `differed` with the details.
 */
export function trial(seed, number) {
  const random = new Random(seed, number);
  const { style, initialTemplate } = randomStylesheet(random);
  const compiled = compileGenerated(style);
  if (!style.includes('source-document') && isRefused(compiled)) return { verdict: 'refused' };
  const xml = randomDocument(random);
  const sizes = Array.from({ length: 3 }, () => 1 + random.below(60));
  // The kernel hands over many whole nodes at once, which other code then deals with.
  const withKernel = number % 2 === 1;
  if (withKernel) installKernel(() => KERNELS, true);
  const streamed = outcomeOf(compiled, xml, {
    initialTemplate,
    sizes: sizes.map((size) => (withKernel ? size * 5 : size)),
  });
  installKernel(undefined);
  if (!streamed.streamed && !streamed.failed) return { verdict: 'refused' };
  // Only the optimizer's absence keeps an xsl:source-document from being rewritten.
  const plain = style.includes('source-document') ? compileGenerated(style, { optimize: false }) : compiled;
  const whole = outcomeOf(plain, xml, { initialTemplate, sizes: [4096], stream: false });
  // An ID tells when its document was loaded, and the optimizer drops a variable that would have loaded it sooner.
  const comparable = ({ text }) => (plain === compiled ? text : text.replace(/\bid\d+/g, 'id'));
  if (comparable(streamed) === comparable(whole) && (whole.failed || whole.text[0] === '['))
    return { verdict: whole.failed ? 'failed' : 'streamed' };
  return { verdict: 'differed', seed, number, style, xml, streamed: streamed.text, whole: whole.text };
}

/** Counts the verdicts of so many trials, and keeps those that differed, shortest first. */
export function trials(seed, count) {
  const tally = { streamed: 0, refused: 0, failed: 0, differed: 0 };
  const differences = [];
  for (let number = 0; number < count; number++) {
    const { verdict, ...details } = trial(seed, number);
    tally[verdict]++;
    if (verdict === 'differed') differences.push(details);
  }
  return { tally, differences: differences.sort((a, b) => a.style.length - b.style.length) };
}
