export interface OptionDefinition {
  readonly help: string;
  /** A description of half a line. Only the common options have one, and `--help` lists only those. */
  readonly brief?: string;
  readonly short?: string;
  /** What the option takes. `FILE` and `DIR` also tell the shells' completions what to offer. */
  readonly takes?: readonly string[];
  readonly choices?: readonly string[];
  /** Set for an alias: the name of the option that it stands for, followed by that option's values. */
  readonly means?: readonly [string, ...string[]];
}

const FILE = ['FILE'];
const DIR = ['DIR'];
const NAME = ['NAME'];
const IGNORED = 'accepted and ignored';

/** The one definition of the options. The parser, the help, the manual page and the completions all read it. */
export const OPTION_GROUPS = {
  'Input and output': {
    output: {
      short: 'o',
      takes: FILE,
      brief: 'write the result to a file',
      help: 'write the result to a file, whole or not at all',
    },
    serialize: { takes: ['NAME=VALUE'], help: 'override xsl:output, as in indent=yes; repeatable' },
    from: { takes: ['KIND'], choices: ['xml', 'html', 'json'], help: 'what the inputs are written in' },
    to: { takes: ['KIND'], choices: ['json'], help: 'write the XML result as JSON' },
    encoding: { takes: NAME, help: 'read the inputs in this encoding, whatever they declare' },
    xinclude: { help: 'process XIncludes in the inputs and in documents that the stylesheet loads' },
    'strip-space': {
      takes: ['KIND'],
      choices: ['all', 'ignorable', 'none'],
      help: 'which whitespace to leave out of documents, beside what xsl:strip-space names',
    },
    catalog: { takes: FILE, help: 'an XML catalog, beside XML_CATALOG_FILES and the system one; repeatable' },
    path: { takes: ['DIRS'], help: 'folders in which to look for DTDs, entities and documents' },
    stream: { help: 'require streaming, or say which expression prevents it' },
    'no-stream': { help: 'always build the whole tree' },
  },
  Stylesheet: {
    stylesheet: { takes: FILE, help: 'the stylesheet; all other files are then inputs' },
    'text-param': {
      short: 'p',
      takes: ['NAME=TEXT'],
      brief: 'set a parameter to a text',
      help: 'a text parameter; repeatable',
    },
    stringparam: { takes: ['NAME', 'TEXT'], help: 'the same, as xsltproc spells it' },
    param: {
      takes: ['NAME', 'XPATH'],
      brief: 'set a parameter to the value of an expression',
      help: 'a parameter from an expression; repeatable',
    },
    'initial-template': { takes: NAME, help: 'start at a named template; the input is optional' },
    'initial-mode': { takes: NAME, help: 'start in a mode' },
    'initial-function': { takes: NAME, help: 'start at a function; the input is optional' },
    argument: { takes: ['XPATH'], help: 'the next argument of the initial function; repeatable' },
    context: { takes: ['XPATH'], help: 'start from the value of an expression instead of an input' },
    now: { takes: ['TIME'], help: 'the current time and timezone, as in 2030-01-31T12:00:00Z' },
    'no-assertions': { help: 'pass over xsl:assert' },
    package: { takes: FILE, help: 'a library for xsl:use-package; repeatable' },
    'xslt-version': { takes: ['VERSION'], choices: ['1.0', '3.0'], help: "override the stylesheet's version" },
    'defer-type-errors': { help: 'a branch of the wrong type is a warning, and fails only if it runs' },
    'no-optimize': { help: 'give the same results with no rewriting' },
    'no-cache': { help: 'neither read nor write the compile cache' },
  },
  XPath: {
    xpath: {
      takes: ['EXPR'],
      brief: 'evaluate XPath on each input, with no stylesheet',
      help: 'evaluate an expression on each input, with no stylesheet, and print an item a line',
    },
    namespace: { takes: ['BINDING'], help: 'a prefix for that expression, as PREFIX=URI; repeatable' },
  },
  Validation: {
    validate: {
      takes: FILE,
      brief: 'validate against XML Schema or Schematron',
      help: 'validate each input against an XML Schema or a Schematron schema; repeatable',
    },
    phase: { takes: NAME, help: 'the phase of the Schematron schema' },
    svrl: {
      takes: FILE,
      help: "write Schematron's report; a name that ends in / is a folder, with one for each input",
    },
    schema: {
      takes: FILE,
      help: 'an XML Schema for xsl:import-schema and for types; it validates nothing; repeatable',
    },
    'schema-aware': { help: 'be a schema-aware processor, without naming a schema' },
    'max-problems': { takes: ['N'], help: 'how many problems to report for one input; the default is 100' },
  },
  Builds: {
    'out-dir': {
      takes: DIR,
      brief: 'write a result for each input into a folder',
      help: 'write a result for each input into a folder, under the name of the input',
    },
    'out-ext': { takes: ['EXT'], help: 'the extension of those results; by default the output method decides' },
    jobs: { short: 'j', takes: ['N'], help: 'how many inputs to transform at once; by default one for each core' },
    'files-from': { takes: FILE, help: 'read the names of inputs from a file, one a line; - is standard input' },
    shard: { takes: ['I/N'], help: 'transform only the I-th of N shares of the inputs, counting from 1' },
    depfile: {
      takes: FILE,
      brief: 'list every file read, for Make or Ninja',
      help: 'write every file read as a Make rule for the outputs',
    },
    watch: { help: 'run again when any file read changes' },
    compile: {
      brief: 'write the stylesheet as a JavaScript module',
      help: 'write the stylesheet as one ES module that needs nothing else, with its types beside it',
    },
    check: {
      brief: 'only report static errors and warnings',
      help: 'compile only: report every static error and warning',
    },
    strict: { help: 'warnings fail the run' },
  },
  Insight: {
    'dump-decisions': {
      brief: 'show what each xsl:choose and xsl:if compiled to',
      help: 'show what each decision compiled to and, with an input, how often each branch ran',
    },
    'dump-format': { takes: ['FORM'], choices: ['text', 'json', 'dot', 'html'], help: 'the form of that dump' },
    'dump-output': { takes: FILE, help: 'write that dump to a file' },
    'dump-js': { help: 'print the generated JavaScript and stop' },
    coverage: { takes: FILE, help: 'write template and branch coverage as LCOV' },
    timing: { help: 'show the time by stage' },
    profile: { help: 'show the time by template' },
    'profile-output': { takes: FILE, help: 'write that to a file' },
  },
  Trust: {
    'allow-read': { takes: DIR, help: 'let documents, and a sandboxed stylesheet, read from a folder; repeatable' },
    'allow-write': { takes: DIR, help: 'let a sandboxed stylesheet write to a folder; repeatable' },
    'allow-net': { help: 'allow reading over HTTP and HTTPS' },
    'distrust-working-folder': { help: "keep documents' DTDs, entities and XIncludes out of the working folder" },
    sandbox: { help: "confine the stylesheet to its own and the input's folder, and hide the environment" },
  },
  Messages: {
    diagnostics: {
      takes: ['FORM'],
      choices: ['pretty', 'plain', 'json', 'github'],
      help: 'the form of errors and warnings; pretty on a terminal, otherwise plain',
    },
    quiet: { short: 'q', help: 'show no warnings, progress or xsl:message that does not terminate' },
    'no-warnings': { help: 'show no warnings' },
    color: { help: 'use colour even off a terminal' },
    'no-color': { help: 'use no colour' },
    help: { short: 'h', help: 'show the common options' },
    'help-all': { help: 'show every option' },
    version: { short: 'V', help: 'show the version' },
  },
  Saxon: {
    saxon: {
      brief: "take Saxon's arguments, and write its bytes",
      help: "take Saxon's arguments, such as -s:FILE and -xsl:FILE, and write Saxon-HE 12's bytes",
    },
  },
  xsltproc: {
    xsltproc: {
      brief: "take xsltproc's arguments, and write its bytes",
      help: "take xsltproc's argument order and single-dash spellings, and keep its habits",
    },
    html: { means: ['from', 'html'], help: 'the same as --from html' },
    xincludestyle: { help: 'process XIncludes in the stylesheet' },
    novalid: { help: 'do not load external DTDs' },
    nodtdattr: { help: 'do not take default attributes from the DTD' },
    noout: { help: 'do not print the result' },
    nonet: { help: 'never touch the network, which is the default' },
    nowrite: { help: 'refuse to write results to files' },
    nomkdir: { help: 'refuse to create folders' },
    writesubtree: { takes: DIR, help: 'write results only under a folder' },
    'load-trace': { help: 'list every file read' },
    dumpextensions: { help: 'list the extension functions and elements' },
    repeat: { help: IGNORED },
    norman: { means: ['profile'], help: 'the same as --profile' },
    verbose: { short: 'v', help: IGNORED },
    debug: { help: IGNORED },
    catalogs: { help: IGNORED },
    nodict: { help: IGNORED },
    huge: { help: IGNORED },
    maxdepth: { takes: ['N'], help: IGNORED },
    maxvars: { takes: ['N'], help: IGNORED },
    maxparserdepth: { takes: ['N'], help: IGNORED },
    'seed-rand': { takes: ['N'], help: IGNORED },
  },
} as const satisfies Record<string, Record<string, OptionDefinition>>;

type Groups = typeof OPTION_GROUPS;
export type OptionName = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];

/** The values that an option can have. */
export type OptionValue<Name extends OptionName> = {
  [Group in keyof Groups]: Groups[Group] extends Record<Name, infer Definition>
    ? Definition extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string
    : never;
}[keyof Groups];

export const SUMMARY = 'Transforms XML with XSLT 1.0, 2.0 and 3.0 stylesheets, which it compiles to JavaScript.';

export const USAGES: readonly (readonly [string, string])[] = [
  ['[options] input.xml style.xsl', 'the result goes to standard output'],
  ['a.xml b.xml style.xsl --out-dir out', 'many inputs, one compile, all cores'],
  ['style.xsl', 'starts at xsl:initial-template, or reads standard input'],
  ['input.xml', "uses the document's xml-stylesheet instruction"],
  ['--xpath EXPR input.xml...', 'evaluates XPath 3.1, with no stylesheet'],
  ['--validate rules.xsd input.xml...', 'validates, with or without a stylesheet'],
  ['--compile style.xsl -o style.mjs', 'writes the stylesheet as a JavaScript module'],
  ['--xsltproc style.xsl input.xml...', 'stands in for xsltproc'],
  ['-s:input.xml -xsl:style.xsl', 'stands in for Saxon'],
];

export const VARIABLES: Readonly<Record<string, string>> = {
  SOURCE_DATE_EPOCH: 'fixes the current time, in seconds since 1970',
  XML_CATALOG_FILES: "the XML catalogs to use in place of the system's",
  XDG_CACHE_HOME: 'where the compile cache lies, in a folder named xslt-run; the default is ~/.cache',
  NO_COLOR: 'turns colour off',
  FORCE_COLOR: 'turns colour on',
  XSLT_RUN_DEBUG: 'adds the JavaScript stack to an internal error, for a bug report',
};
