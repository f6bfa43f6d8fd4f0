import { Command, Option } from 'commander';
import { OPTION_GROUPS, type OptionDefinition, SUMMARY, USAGES } from './definitions.ts';

const BRIEF_USAGE = `Transforms XML with XSLT 1.0, 2.0 and 3.0.

  xslt-run input.xml style.xsl              the result goes to standard output
  xslt-run *.xml style.xsl --out-dir out    many inputs, on all cores`;

const POINTER = 'xslt-run --help-all lists every option, as does man xslt-run.';

function command(description: string, width: number): Command {
  return new Command('xslt-run')
    .helpOption(false)
    .usage('[options] [input...] [stylesheet]')
    .description(description)
    .configureHelp({ helpWidth: width });
}

function flagsOf(name: string, { short, takes = [] }: OptionDefinition): string {
  return `${short ? `-${short}, ` : ''}--${name}${takes.map((value) => ` <${value}>`).join('')}`;
}

/** The common options, on one screen. */
export function briefHelp(width: number): string {
  const help = command(BRIEF_USAGE, width);
  const options = Object.values(OPTION_GROUPS).flatMap((group) => Object.entries<OptionDefinition>(group));
  for (const [name, definition] of options.filter(([, { brief }]) => brief)) {
    help.addOption(new Option(flagsOf(name, definition), definition.brief).helpGroup('Common options:'));
  }
  return `${help.helpInformation()}\n${POINTER}\n`;
}

export function fullHelp(width: number): string {
  const usages = USAGES.map(([words, meaning]) => `  xslt-run ${words}\n      ${meaning}`);
  const help = command(`${SUMMARY}\n\n${usages.join('\n')}`, width);
  for (const [group, options] of Object.entries(OPTION_GROUPS)) {
    for (const [name, definition] of Object.entries<OptionDefinition>(options)) {
      const description = definition.choices
        ? `${definition.help} (${definition.choices.join(', ')})`
        : definition.help;
      help.addOption(new Option(flagsOf(name, definition), description).helpGroup(`${group}:`));
    }
  }
  return help.helpInformation();
}
