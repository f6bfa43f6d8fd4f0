import { expect, test } from 'vitest';
import { errorCode, stylesheet, transform } from '../../support.ts';

export const INPUT =
  '<r><i k="b" n="10">x</i><i k="a" n="9">y</i><i k="b" n="2">z</i><p:e xmlns:p="urn:p" xmlns:q="urn:q" p:a="1"><c/></p:e></r>';

/** A stylesheet whose one rule, for the outermost element, has the given body. */
export function rule(body, declarations = '', version = '3.0') {
  const attributes = version === '3.0' ? 'expand-text="yes"' : '';
  return stylesheet(`<xsl:template match="/*">${body}</xsl:template>${declarations}`, version, attributes);
}

/** Each row is a title, a rule's body, its result, and perhaps other declarations. */
export function gives(rows, { version, ...options } = {}) {
  test.each(rows.map(([title, body, expected, declarations]) => ({ title, body, expected, declarations })))(
    '$title',
    ({ body, expected, declarations }) => {
      expect(transform(rule(body, declarations, version), INPUT, options).trimEnd()).toBe(expected);
    },
  );
}

/** Each row is an error code, the body of a rule that raises it, and perhaps other declarations. */
export function raises(rows) {
  test.each(rows.map(([code, body, declarations]) => ({ code, body, declarations })))(
    'raises $code for $body',
    ({ code, body, declarations }) => {
      expect(errorCode(() => transform(rule(body, declarations), INPUT))).toBe(code);
    },
  );
}
