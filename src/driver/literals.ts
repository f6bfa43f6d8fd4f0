/**
 * The value of an expression that is only a string, a short whole number, `true()` or `false()`. Builds pass such
 * parameters all the time, and they mean the same under any rules, so they need no compiler.
 */
export function literalValue(expression: string): string | number | boolean | undefined {
  const [, single, double, digits, truth] =
    /^[ \t\r\n]*(?:'([^']*)'|"([^"]*)"|(\d{1,9})|(true|false)\(\))[ \t\r\n]*$/.exec(expression) ?? [];
  if (digits !== undefined) return Number(digits);
  return truth === undefined ? (single ?? double) : truth === 'true';
}
