/**
 * The value of an expression that is only a string literal, a short whole number, `true()` or `false()`; otherwise
 * undefined. Builds often pass such parameters, and recognizing them here saves loading the compiler.
 */
export function literalValue(expression: string): string | number | boolean | undefined {
  const [, single, double, digits, truth] =
    /^[ \t\r\n]*(?:'([^']*)'|"([^"]*)"|(\d{1,9})|(true|false)\(\))[ \t\r\n]*$/.exec(expression) ?? [];
  if (digits !== undefined) return Number(digits);
  return truth === undefined ? (single ?? double) : truth === 'true';
}
