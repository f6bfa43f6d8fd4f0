import { describe, expect, it } from 'vitest';
import { errorCode, xpath } from '../../support.ts';

const DOCUMENT = '<r a="3" b="1.5" c="x" d="2020-02-29"><n>1</n><n>2</n><m>2</m><m>5</m><!--7--></r>';

/** A group of tests, each an expression with the string of its result or the code of its error. */
export function expressions(title: string, cases: [expression: string, outcome: string][], options = {}) {
  describe(title, () => {
    it.each(cases)('%s gives %s', (expression, outcome) => {
      const evaluate = () => xpath(expression, DOCUMENT, options);
      expect(/^[A-Z]{4}\d{4}$/.test(outcome) ? errorCode(evaluate) : evaluate()).toBe(outcome);
    });
  });
}
