/** A number as xsltproc prints it: about 15 digits, with an exponent outside the range from 1e-5 to 1e9. */
export function formatAsXsltproc(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && size < 2 ** 31 - 1)) return String(value);
  if (size > 1e9 || size < 1e-5) {
    const [mantissa, exponent] = value.toExponential(14).split('e');
    return `${withoutTrailingZeros(mantissa)}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
  }
  const magnitude = Math.trunc(Math.log10(size));
  return withoutTrailingZeros(value.toFixed(magnitude > 0 ? 14 - magnitude : 15 - magnitude));
}

function withoutTrailingZeros(decimal: string): string {
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

/** xsltproc's `number()` takes an exponent, even one with no digits, and a lone minus sign. */
export function parseAsXsltproc(text: string): number {
  const match = /^[ \t\r\n]*(?=[-.\d])(-?)(\d+(?:\.\d*)?|\.\d+|)(?:[eE]([+-]?)(\d*))?[ \t\r\n]*$/.exec(text);
  if (!match) return Number.NaN;
  const [, sign, digits, exponentSign, exponent] = match;
  return Number(`${sign}${digits || 0}e${exponent ? exponentSign + exponent : 0}`);
}
