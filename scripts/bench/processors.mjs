// How each processor is started and measured. GNU time gives the peak memory.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../bin/xslt-run.js', import.meta.url));
const jar = (name) => `/usr/share/java/${name}.jar`;
const XSLTC = 'xalan2 xsltc serializer xercesImpl bcel cup-runtime java_cup-runtime regexp'
  .split(' ')
  .map(jar)
  .join(':');

export const PRODUCT = (...words) => [process.execPath, COMMAND, ...words];
/** SAXON_CLASSPATH can name another Saxon than Debian's. */
export const SAXON = ['java', '-cp', process.env.SAXON_CLASSPATH ?? jar('Saxon-HE'), 'net.sf.saxon.Transform'];

/**
 * The command of each peer that is installed, found at the paths of Debian's xsltproc, xalan, libxsltc-java and
 * libsaxonhe-java.
 */
export function installedPeers() {
  return {
    xsltproc: existsSync('/usr/bin/xsltproc') && ((xml, xsl) => ['xsltproc', '--nonet', xsl, xml]),
    'Xalan-C': existsSync('/usr/bin/xalan') && ((xml, xsl) => ['xalan', '-q', '-in', xml, '-xsl', xsl]),
    XSLTC:
      existsSync(jar('xsltc')) &&
      ((xml, xsl) => ['java', '-cp', XSLTC, 'org.apache.xalan.xslt.Process', '-XSLTC', '-IN', xml, '-XSL', xsl]),
    'Saxon-HE': existsSync(jar('Saxon-HE')) && ((xml, xsl) => [...SAXON, `-s:${xml}`, `-xsl:${xsl}`]),
  };
}

export function once(command, folder, mostSeconds = 120) {
  const [result, peak] = [join(folder, 'result'), join(folder, 'peak')];
  const out = openSync(result, 'w');
  const start = performance.now();
  const limited = ['-f%M', '-o', peak, 'timeout', String(mostSeconds), ...command];
  const { status } = spawnSync('/usr/bin/time', limited, { stdio: ['ignore', out, 'ignore'] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(out);
  return status === 0
    ? { seconds, megabytes: Number(readFileSync(peak, 'utf8')) / 1024, output: readFileSync(result) }
    : {};
}

/**
 * The medians of some runs of each command, after one that is not counted. They take turns, so that a machine whose
 * speed drifts treats all alike. A command that fails has no `output`.
 */
export function measureAll(commands, runs, folder) {
  const outputs = commands.map((command) => once(command, folder).output);
  const rounds = Array.from({ length: runs }, () => commands.map((command, i) => outputs[i] && once(command, folder)));
  return outputs.map((output, i) => {
    const median = (figure) => rounds.map((round) => round[i][figure]).sort((a, b) => a - b)[runs >> 1];
    return output ? { output, seconds: median('seconds'), megabytes: median('megabytes') } : {};
  });
}

export function measure(command, runs, folder) {
  return measureAll([command], runs, folder)[0];
}

/** A result without what each processor may choose: the declaration, references, order in a tag, generated ids. */
export function comparable(output) {
  const sortedTag = (_, name, attributes) =>
    `<${name} ${(attributes.match(/[^\s=]+="[^"]*"/g) ?? []).sort().join(' ')}`;
  return output
    .toString()
    .replace(/^<\?xml[^>]*>/, '')
    .replace(/&#(x?[\da-f]+);/gi, (_, code) => String.fromCodePoint(Number(code.replace('x', '0x'))))
    .replace(/(name="|href="#|id=")id[\w.-]+/g, '$1')
    .replace(/<([\w:.-]+)((?: [^\s=]+="[^"]*")+)/g, sortedTag)
    .trim();
}
