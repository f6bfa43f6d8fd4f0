// Writes the manual page, in roff, from the command's one definition of its options.

const roff = (text) => text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/, '\\&$&');
const entry = (term, text) => `.TP\n${term}\n${roff(text)}`;
const bold = (text) => `\\fB${roff(text)}\\fR`;

function optionEntry([name, { short, takes = [], choices, help }]) {
  const spellings = [...(short ? [`-${short}`] : []), `--${name}`].map(bold).join(', ');
  const values = (choices ? [choices.join('|')] : takes).map((value) => ` \\fI${roff(value)}\\fR`);
  return entry(spellings + values.join(''), help);
}

export function manualPage({ SUMMARY, USAGES, OPTION_GROUPS, VARIABLES, STATUS_MEANINGS }, { version }) {
  const lines = [
    `.TH XSLT\\-RUN 1 "" "xslt\\-run ${version}" "User Commands"`,
    '.SH NAME',
    'xslt\\-run \\- transform XML with XSLT',
    '.SH SYNOPSIS',
    ...USAGES.map(([words, meaning]) => entry(`${bold('xslt-run')} ${roff(words)}`, meaning)),
    '.SH DESCRIPTION',
    roff(SUMMARY),
    'Options may stand anywhere. Only the result goes to standard output.',
    '.SH OPTIONS',
    ...Object.entries(OPTION_GROUPS).flatMap(([group, options]) => [
      `.SS ${group}`,
      ...Object.entries(options).map(optionEntry),
    ]),
    '.SH ENVIRONMENT',
    ...Object.entries(VARIABLES).map(([name, meaning]) => entry(bold(name), meaning)),
    '.SH EXIT STATUS',
    ...Object.entries(STATUS_MEANINGS).map(([status, meaning]) => entry(bold(status), meaning)),
    '.SH SEE ALSO',
    `The pages in the ${bold('docs')} folder of the package.`,
  ];
  return `${lines.join('\n')}\n`;
}
