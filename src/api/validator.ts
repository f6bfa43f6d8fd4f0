import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import { coded } from '../diagnostics/unexpected.ts';
import { RuleSet } from '../driver/validation/rule-set.ts';
import { isIterable } from './fed-input.ts';
import { Listener } from './listener.ts';
import { checkOptions, VALIDATE, VALIDATOR } from './option-checks.ts';
import type { Platform } from './platform.ts';
import { rulesRequest, runRequest } from './requests.ts';
import type { RuleSources, Validator, ValidatorOptions } from './types.ts';

export function createValidator(sources: RuleSources, settings: ValidatorOptions, platform: Platform): Validator {
  const loading = new Listener(settings, {});
  checkOptions(settings, VALIDATOR).forEach(loading.warn);
  const request = rulesRequest(sources, settings, platform);
  const rules = coded(() => {
    const client = loading.client(platform.files(request.policy), platform);
    const loaded = RuleSet.load(request, client, request.usesCache ? platform.cache() : undefined);
    loaded.save();
    return loaded;
  });
  return {
    warnings: loading.warnings,
    validate: (input, options = {}) =>
      coded(() => {
        if (isIterable(input)) fail(Code.Usage, 'a validator cannot take an input that arrives in chunks');
        const listener = new Listener(settings, options, false);
        checkOptions(options, VALIDATE).forEach(listener.warn);
        const client = listener.client(platform.files({ ...request.policy, encoding: options.encoding }), platform);
        const openSvrl = options.svrl ? () => client.openResult(undefined) : undefined;
        const run = runRequest(input, options, settings.parameters, platform);
        const { valid, problems } = rules.validate(run, { ...client, openSvrl });
        rules.save();
        return openSvrl ? { valid, problems, svrl: listener.result.text } : { valid, problems };
      }),
  };
}
