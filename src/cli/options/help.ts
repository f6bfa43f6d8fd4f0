import { Command, Option } from 'commander';
import { OPTION_GROUPS, type OptionDefinition, SUMMARY, USAGES } from './definitions.ts';

export function helpText(width: number): string {
  const command = new Command('xslt-run').helpOption(false).usage('[options] [input...] [stylesheet]');
  const usages = USAGES.map(([words, meaning]) => `  xslt-run ${words}\n      ${meaning}`);
  command.description(`${SUMMARY}\n\n${usages.join('\n')}`).configureHelp({ helpWidth: width });
  for (const [group, options] of Object.entries(OPTION_GROUPS)) {
    for (const [name, { short, takes = [], choices, help }] of Object.entries<OptionDefinition>(options)) {
      const values = takes.map((value) => ` <${value}>`).join('');
      const description = choices ? `${help} (${choices.join(', ')})` : help;
      const option = new Option(`${short ? `-${short}, ` : ''}--${name}${values}`, description);
      command.addOption(option.helpGroup(`${group}:`));
    }
  }
  return command.helpInformation();
}
