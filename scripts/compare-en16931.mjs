// Compares the assertions that fail under the Schematron sources of EN 16931 with those that fail under its published
// XSLT on Saxon-HE, for every example and test document.
//   node scripts/compare-en16931.mjs FOLDER      a checkout of github.com/ConnectingEurope/eInvoicing-EN16931
// SAXON_CLASSPATH names Saxon's jars.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile, parse, xpath } from '../dist/index.mjs';
import { PRODUCT, SAXON } from './bench/processors.mjs';

const [checkout] = process.argv.slice(2);
const SYNTAXES = { UBL: /^(Invoice|CreditNote)$/, CII: /^CrossIndustryInvoice$/, EDIFACT: /^(INTERCHANGE|M_INVOIC)$/ };

/** A test set holds several documents. */
const documentsIn = xpath(
  '(/*:testSet/*:test/*[not(self::*:assert)], /*[not(self::*:testSet)]) ! [local-name(), serialize(.)]',
);

/**
 * Each failure's id, flag, text and node. Saxon and xslt-run write paths differently, so only names and positions are
 * kept.
 */
const failuresIn = compile(`<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/">
    <xsl:for-each select="*/(*:failed-assert, *:successful-report)">
      <xsl:value-of select="@id, @flag, normalize-space(*:text),
        replace(@location, 'Q\\{[^}]*\\}|\\*:|\\[namespace-uri[^\\]]*\\]|\\[1\\]', ''), '&#10;'"/>
    </xsl:for-each>
  </xsl:template>
</xsl:stylesheet>`);

function allDocuments() {
  const files = readdirSync(checkout, { recursive: true }).filter((name) =>
    /^(test|\w+\/examples)\/.*\.xml$/i.test(name),
  );
  return files.sort().flatMap((file) => {
    const found = [documentsIn.evaluate(parse({ file: join(checkout, file) }))].flat(2);
    return Array.from({ length: found.length / 2 }, (_, i) => ({
      name: `${file.replace(/\W/g, '-')}-${i + 1}`,
      root: found[2 * i],
      text: found[2 * i + 1],
    }));
  });
}

function run([program, ...words]) {
  const { error } = spawnSync(program, words, { stdio: 'ignore' });
  if (error) throw error;
}

/** The failures in a report. Undefined if the run ended in an error, and so left no report or only the start of one. */
function verdict(file) {
  const isWhole = existsSync(file) && /schematron-output>\s*$/.test(readFileSync(file, 'utf8'));
  return isWhole ? failuresIn.transform({ file }).text : undefined;
}

const scratch = mkdtempSync(join(tmpdir(), 'compare-en16931-'));
const documents = allDocuments();
for (const [syntax, roots] of Object.entries(SYNTAXES)) {
  const [inputs, ours, theirs] = ['inputs', 'ours', 'theirs'].map((name) => join(scratch, syntax, name));
  for (const folder of [inputs, theirs]) mkdirSync(folder, { recursive: true });
  const own = documents.filter(({ root }) => roots.test(root));
  for (const { name, text } of own) writeFileSync(join(inputs, `${name}.xml`), text);
  const rules = (kind, extension) =>
    join(checkout, syntax.toLowerCase(), kind, `EN16931-${syntax}-validation.${extension}`);
  run([...SAXON, `-s:${inputs}`, `-xsl:${rules('xslt', 'xslt')}`, `-o:${theirs}`]);
  run(
    PRODUCT(
      '--validate',
      rules('schematron', 'sch'),
      '--svrl',
      `${ours}/`,
      ...own.map(({ name }) => join(inputs, `${name}.xml`)),
    ),
  );
  const verdicts = own.map(({ name }) => [
    name,
    verdict(join(theirs, `${name}.xml`)),
    verdict(join(ours, `${name}.svrl`)),
  ]);
  const different = verdicts.filter(([, expected, actual]) => expected !== actual);
  const failures = verdicts.flatMap(([, expected]) => expected?.match(/\n/g) ?? []).length;
  const errors = verdicts.filter(([, expected]) => expected === undefined).length;
  console.log(
    `${syntax}: ${own.length - different.length} of ${own.length} documents agree; Saxon finds ${failures} failures, and stops on ${errors} documents`,
  );
  for (const [name, expected, actual] of different) {
    const [wanted, found] = [expected, actual].map((text) => (text ?? 'an error').split('\n'));
    console.log(`DIFFERENT ${name}`);
    for (const line of wanted) if (!found.includes(line)) console.log(`  only Saxon: ${line}`);
    for (const line of found) if (!wanted.includes(line)) console.log(`  only ours:  ${line}`);
    process.exitCode = 1;
  }
}
console.log(`${documents.length} documents in all`);
if (process.exitCode) console.log(`The reports are in ${scratch}`);
else rmSync(scratch, { recursive: true });
