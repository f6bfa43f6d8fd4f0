import { COMPILE_CACHE } from '../../driver/cache/compile-cache.ts';
import { RuleSet, type RuleSetImage } from '../../driver/validation/rule-set.ts';
import type { Work } from '../batch.ts';
import { usageError } from '../options/arguments.ts';
import { rulesRequest, runRequest } from '../options/requests.ts';
import { isTerminal } from '../terminal/terminal.ts';
import type { Step } from './step.ts';

export function loadRules(step: Step, image?: RuleSetImage): RuleSet {
  if (image) return RuleSet.fromImage(image, step.client(), COMPILE_CACHE);
  const { plan, args } = step.session;
  const rules = RuleSet.load(rulesRequest(plan, args), step.client(), COMPILE_CACHE);
  step.stopwatch.lap(rules.isFromCache ? 'load the rules, Schematron from the compile cache' : 'load the rules');
  return rules;
}

/** The work of validating each input, and doing nothing else with it. */
export function validating(rules: RuleSet): Work {
  return {
    rules,
    process(step, name) {
      const { plan, args } = step.session;
      if (name === undefined && isTerminal(0)) {
        throw usageError('no input is named').note('name one, or pass --check to check only the rules');
      }
      const client = step.client();
      const verdict = rules.validate(runRequest({ uri: name ?? '-' }, plan, args), client);
      step.stopwatch.lap(`read and validate ${name === undefined || name === '-' ? 'standard input' : name}`);
      verdict.enforce(client);
    },
  };
}
