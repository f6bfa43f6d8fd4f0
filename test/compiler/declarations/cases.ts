import { expect, test } from 'vitest';
import { errorCode, stylesheet, transform } from '../../support.ts';

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

/** A template that starts the transformation. */
export const main = (body: string): string => `<xsl:template match="/" priority="99">${body}</xsl:template>`;
export const show = (select: string): string => main(`<xsl:value-of select="${select}"/>`);

type Case = readonly [name: string, declarations: string, expected: string, options?: object];

/** The output of a whole stylesheet, or the code of its error. */
export function outcome(style: string, xml = '<r/>', options = {}): string {
  let output = '';
  const code = errorCode(() => {
    output = transform(style, xml, options).trim();
  });
  return code ?? output;
}

/** Runs each case's declarations on one input, and expects an output or an error code. */
export function check(cases: readonly Case[], xml = '<r/>', version = '3.0'): void {
  for (const [name, declarations, expected, options] of cases) {
    test(name, () => expect(outcome(stylesheet(declarations, version), xml, options)).toBe(expected));
  }
}
