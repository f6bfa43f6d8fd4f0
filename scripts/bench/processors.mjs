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
const { SAXON_CLASSPATH } = process.env;
const saxonAt = (classpath) => ['java', '-cp', classpath, 'net.sf.saxon.Transform'];

/** Debian has Saxon-HE 9.9 only. SAXON_CLASSPATH names the jar of a later one, such as saxon-he-12.5.jar. */
const SAXONS = [
  ['Saxon-HE 9.9', existsSync(jar('Saxon-HE')) && jar('Saxon-HE')],
  ...(SAXON_CLASSPATH
    ? [[`Saxon-HE ${/([\d.]*\d)\.jar/.exec(SAXON_CLASSPATH)?.[1] ?? '(other)'}`, SAXON_CLASSPATH]]
    : []),
];
export const SAXON_NAMES = SAXONS.map(([name]) => name);
export const NEWEST_SAXON = SAXON_NAMES.at(-1);
export const SAXON = saxonAt(SAXONS.at(-1)[1]);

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
    ...Object.fromEntries(
      SAXONS.map(([name, path]) => [name, path && ((xml, xsl) => [...saxonAt(path), `-s:${xml}`, `-xsl:${xsl}`])]),
    ),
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

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * The medians of some runs of each command, after one that is not counted. They take turns, so that a machine whose
 * speed drifts treats all alike. A command that fails has no `output`. `isRepeated` is given a command's first run and
 * those of all, and may say that the first run's figures will do.
 */
export function measureAll(commands, runs, folder, isRepeated = () => true) {
  const firsts = commands.map((command) => once(command, folder));
  const repeats = firsts.map((first) => first.output && isRepeated(first, firsts));
  const rounds = Array.from({ length: runs }, () =>
    commands.map((command, i) => (repeats[i] ? once(command, folder) : firsts[i])),
  );
  return firsts.map(({ output }, i) => {
    const middle = (figure) => median(rounds.map((round) => round[i][figure]));
    return output ? { output, seconds: middle('seconds'), megabytes: middle('megabytes') } : {};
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
