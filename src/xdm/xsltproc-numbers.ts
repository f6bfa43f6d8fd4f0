/** A number as xsltproc prints it: about 15 digits, with an exponent outside the range from 1e-5 to 1e9. */
export function formatAsXsltproc(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && size < 2 ** 31 - 1)) return String(value);
  if (size > 1e9 || size < 1e-5) {
    const [mantissa, exponent] = toExponentialEven(value).split('e');
    return `${withoutTrailingZeros(mantissa)}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
  }
  const magnitude = Math.trunc(Math.log10(size));
  return withoutTrailingZeros(toFixedEven(value, magnitude > 0 ? 14 - magnitude : 15 - magnitude));
}

/**
 * Like `toFixed`, but rounds an exact half to the even digit, as C does. An exact half has one decimal place more than
 * is wanted, and ends in 25 or 75.
 */
function toFixedEven(value: number, places: number): string {
  const roundsDown = Math.abs(value * 2 ** (places + 1)) % 4 === 1;
  return roundsDown ? value.toFixed(places + 1).slice(0, -1) : value.toFixed(places);
}

/**
 * Like `toExponential(14)`, but rounds an exact half to the even digit. 40 digits tell an exact half from a near one.
 */
function toExponentialEven(value: number): string {
  const half = /^(-?\d\.\d{13}[02468])50*(e.*)/.exec(value.toExponential(40));
  return half ? half[1] + half[2] : value.toExponential(14);
}

function withoutTrailingZeros(decimal: string): string {
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

/**
 * xsltproc's `number()` takes an exponent, even one with no digits, and a lone minus sign. It rounds at each step, so
 * the last bit can be off, and its own printing shows that: 1.14 comes back as 1.14, but 9.97 as 9.970000000000001.
 */
export function parseAsXsltproc(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const match = /^[ \t\r\n]*(?=[-.\d])(-?)(\d+(?:\.\d*)?|\.\d+|)(?:[eE]([+-]?)(\d*))?[ \t\r\n]*$/.exec(text);
  if (!match) return Number.NaN;
  const [, sign, digits, exponentSign, exponent] = match;
  const [whole, fraction = ''] = digits.split('.');
  const counted = /^0*\d{0,20}/.exec(fraction)?.[0] ?? '';
  const size = accumulated(whole) + accumulated(counted) / powerOfTen(counted.length);
  return (sign ? -size : size) * powerOfTen(exponent ? exponentSign + exponent : 0);
}

function accumulated(digits: string): number {
  let value = 0;
  for (const digit of digits) value = value * 10 + Number(digit);
  return value;
}

/** Correctly rounded, which `**` is not. */
function powerOfTen(exponent: number | string): number {
  return Number(`1e${exponent}`);
}
