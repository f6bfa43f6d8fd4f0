import { COMPILE_CACHE } from '../../driver/cache/compile-cache.ts';
import { RuleSet, type RuleSetImage } from '../../driver/validation/rule-set.ts';
import { statOf } from '../../host/file-status.ts';
import { optimizeAsUsual, optimizeLightly } from '../../host/tiering.ts';
import type { Resource } from '../../xml/events.ts';
import type { Work } from '../batch.ts';
import { usageError } from '../options/arguments.ts';
import { rulesRequest, runRequest } from '../options/requests.ts';
import { isTerminal } from '../terminal/terminal.ts';
import type { Step } from './step.ts';

/** With this many bytes of rules, compiling them is most of the work, unless the input is long too. */
const LONG_RULES = 1 << 17;
const LONG_INPUT = 1 << 20;

export function loadRules(step: Step, image?: RuleSetImage): RuleSet {
  if (image) return RuleSet.fromImage(image, step.client(), COMPILE_CACHE);
  const { plan, args, seat } = step.session;
  let bytes = 0;
  const observe = (resource: Resource): Resource => {
    bytes += resource.source.size ?? 0;
    if (bytes >= LONG_RULES && seat.canRepeat) optimizeLightly();
    return resource;
  };
  const rules = RuleSet.load(rulesRequest(plan, args), step.client({ observe }), COMPILE_CACHE);
  step.stopwatch.lap(rules.isFromCache ? 'load the rules, Schematron from the compile cache' : 'load the rules');
  return rules;
}

/** The work of validating each input, and doing nothing else with it. */
export function validating(rules: RuleSet): Work {
  return {
    rules,
    process(step, name) {
      const { plan, args, seat } = step.session;
      if (name === undefined && isTerminal(0)) {
        throw usageError('no input is named').note('name one, or pass --check to check only the rules');
      }
      if (seat.canRepeat && (statOf(name ?? '-')?.size ?? 0) >= LONG_INPUT) optimizeAsUsual();
      const client = step.client();
      const verdict = rules.validate(runRequest({ uri: name ?? '-' }, plan, args), client);
      step.stopwatch.lap(`read and validate ${name === undefined || name === '-' ? 'standard input' : name}`);
      verdict.enforce(client);
    },
  };
}
