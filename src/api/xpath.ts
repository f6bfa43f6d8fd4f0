import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import { coded } from '../diagnostics/unexpected.ts';
import { Query } from '../driver/query.ts';
import { fromSequence } from '../driver/values.ts';
import { isIterable } from './fed-input.ts';
import { Listener } from './listener.ts';
import { checkOptions, EVALUATE, XPATH } from './option-checks.ts';
import type { Platform } from './platform.ts';
import { policyOf, runRequest, schemasOf } from './requests.ts';
import type { XPath, XPathOptions } from './types.ts';

export function compileExpression(expression: string, settings: XPathOptions, platform: Platform): XPath {
  const warnings = checkOptions(settings, XPATH);
  if (typeof expression !== 'string') fail(Code.Usage, 'the expression must be a string');
  const query = coded(
    () =>
      new Query({
        expression,
        label: 'expression',
        namespaces: Object.entries(settings.namespaces ?? {}),
        schemas: schemasOf(settings, platform),
      }),
  );
  return {
    warnings,
    evaluate: (input, options = {}) =>
      coded(() => {
        if (isIterable(input)) fail(Code.Usage, 'an expression cannot take an input that arrives in chunks');
        const listener = new Listener(settings, options, false);
        checkOptions(options, EVALUATE).forEach(listener.warn);
        const client = listener.client(platform.files({ ...policyOf(settings), encoding: options.encoding }), platform);
        return fromSequence(query.evaluate(runRequest(input, options, settings.parameters, platform), client));
      }),
  };
}
