// Experiments on one thing that grows: the input, the branches of a switch, the files of a batch, what is validated.
// Each gives the rows of a table, and throws if a result is wrong.
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { book, orders } from './documents.mjs';
import { comparable, measure, measureAll, once, PRODUCT, SAXON } from './processors.mjs';
import { DOCBOOK, own, routing, written } from './workloads.mjs';

const shell = (line, ...words) => ['bash', '-o', 'pipefail', '-c', line, 'bash', ...words];
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(seconds < 10 ? 2 : 0)} s, ${megabytes.toFixed(0)} MB`;

/** The start of a document, a hundred thousand orders, and its end. */
const orderParts = () => orders(100_000).split(/(?<=<orders>\n)|(?=<\/orders>)/);

/** A shell command that prints the same orders again and again, up to a size. */
function manyOrders(folder, bytes) {
  const [start, block, end] = orderParts().map((text, i) => written(folder, `part-${i}`, text));
  const repeats = Math.ceil(bytes / statSync(block).size);
  return { line: `{ cat "$1"; for _ in $(seq ${repeats}); do cat "$2"; done; cat "$3"; }`, files: [start, block, end] };
}

/** Runs a command with those orders on its standard input. Its output is the checksum of what the command printed. */
function pipedTo(command, { line, files }, folder) {
  return once(shell(`${line} | "\${@:4}" | cksum`, ...files, ...command), folder, 3600);
}

function check(isRight, what) {
  if (!isRight) throw new Error(`${what} failed, or gave a wrong result`);
}

export function* streaming(folder, scale) {
  yield ['Job', 'A tenth, with a tree', 'A tenth, streamed', `${Number((3 * scale).toFixed(2))} GB, streamed`];
  const [tenth, whole] = [3e8, 3e9].map((bytes) => manyOrders(folder, bytes * scale));
  for (const name of ['redact', 'csv', 'choose', 'running-total', 'group-adjacent']) {
    const command = PRODUCT('-', name === 'choose' ? written(folder, 'routing.xsl', routing(200)) : own(name));
    const tree = pipedTo([...command, '--no-stream'], tenth, folder);
    const [small, large] = [tenth, whole].map((input) => pipedTo(command, input, folder));
    check(tree.output && small.output?.equals(tree.output) && large.output, name);
    yield [name, ...[tree, small, large].map(shown)];
  }
}

export function* switches(folder, scale, runs) {
  yield ['Branches', 'xslt-run', 'Time ratio'];
  const records = Math.round(2_000_000 * scale);
  const sizes = [10, 2000];
  const regionsFor = (branches) => Array.from({ length: records }, (_, i) => (i * 7919) % branches);
  const commands = sizes.map((branches) => {
    const elements = regionsFor(branches).map((n) => `<order region="R${n}"/>\n`);
    const input = written(folder, `${branches}.xml`, `<orders>${elements.join('')}</orders>`);
    return PRODUCT(input, written(folder, `${branches}.xsl`, routing(branches)));
  });
  const results = measureAll(commands, runs, folder);
  for (const [i, result] of results.entries()) {
    const expected = regionsFor(sizes[i]).map((n) => `depot ${(n * 7) % 31}\n`);
    check(result.output?.toString() === expected.join(''), 'the switch');
    yield [sizes[i], shown(result), (result.seconds / results[0].seconds).toFixed(2)];
  }
}

export function* batch(folder, scale, runs) {
  yield ['Pages', 'One batch', 'One xsltproc for each, two at a time', 'Time ratio'];
  const page = book(1);
  const inputs = Array.from({ length: 200 * scale }, (_, i) => written(folder, `${i}.xml`, page.replace('Manual', i)));
  const out = join(folder, 'out');
  mkdirSync(out);
  const ours = measure([...PRODUCT(...inputs, DOCBOOK), '--out-dir', out, '--jobs', '2'], runs, folder);
  const calls = 'xsl=$1; shift; printf "%s\\0" "$@" | xargs -0 -P 2 -I {} xsltproc --nonet -o {}.html "$xsl" {}';
  const theirs = once(shell(calls, DOCBOOK, ...inputs), folder);
  const read = (path) => comparable(readFileSync(path));
  check(ours.output && inputs.every((input, i) => read(`${input}.html`) === read(join(out, `${i}.html`))), 'the batch');
  yield [inputs.length, shown(ours), shown(theirs), (ours.seconds / theirs.seconds).toFixed(2)];
}

/** EN16931 names a checkout of github.com/ConnectingEurope/eInvoicing-EN16931. Without it, the invoice is left out. */
export function* validation(folder, scale, runs) {
  yield ['Job', 'xslt-run', 'Peer', 'Time ratio'];
  const beside = (job, peer, commands, isRight = () => true) => {
    const [ours, theirs] = measureAll(commands, runs, folder);
    check(ours.output && theirs.output && isRight(ours.output, theirs.output), job);
    return [job, shown(ours), `${peer} ${shown(theirs)}`, (ours.seconds / theirs.seconds).toFixed(2)];
  };
  const schema = fileURLToPath(new URL('orders.xsd', import.meta.url));
  const input = written(folder, 'input.xml', orderParts().join(''));
  yield beside('27 MB of orders', 'xmllint', [
    PRODUCT('--validate', schema, input),
    ['xmllint', '--nonet', '--noout', '--stream', '--schema', schema, input],
  ]);
  if (process.env.EN16931) {
    const ubl = (path) => join(process.env.EN16931, 'ubl', path);
    const invoice = ubl('examples/ubl-tc434-example1.xml');
    const rules = ubl('schematron/EN16931-UBL-validation.sch');
    const emptyCache = shell('export XDG_CACHE_HOME=$(mktemp -d -p "$1"); shift; "$@"', folder);
    const commands = [
      [...emptyCache, ...PRODUCT('--validate', rules, invoice, '--svrl', '-')],
      [...SAXON, `-s:${invoice}`, `-xsl:${ubl('xslt/EN16931-UBL-validation.xslt')}`],
    ];
    const entries = (report) => String(report.toString().match(/<svrl:(fired-rule|failed-assert)/g));
    yield beside('One invoice, from an empty cache', 'Saxon-HE', commands, (a, b) => entries(a) === entries(b));
  }
  const piped = pipedTo(PRODUCT('--validate', schema, '-'), manyOrders(folder, 3e9 * scale), folder);
  check(piped.output, 'the pipe');
  yield [`${Number((3 * scale).toFixed(2))} GB of orders from a pipe`, shown(piped), '', ''];
}
