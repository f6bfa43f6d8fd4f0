/** The one way in which a stylesheet's text enters generated code: as a string literal. */
export function quote(text: string): string {
  const json = JSON.stringify(text);
  const hasSeparator = text.includes('\u2028') || text.includes('\u2029');
  return hasSeparator ? json.replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029') : json;
}

/** A literal for a primitive, or for arrays and plain objects of them. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return value < 0n ? `(${value}n)` : `${value}n`;
  if (typeof value === 'number') return value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{${entries.map(([key, each]) => `${propertyKey(key)}: ${literal(each)}`).join(', ')}}`;
}

function isIdentifier(text: string): boolean {
  return /^[A-Za-z][A-Za-z0-9]*$/.test(text);
}

export function propertyKey(key: string): string {
  // In an object literal, only a computed `__proto__` is an ordinary key.
  return isIdentifier(key) ? key : key === '__proto__' ? `[${quote(key)}]` : quote(key);
}

export function property(key: string, optional = false): string {
  return isIdentifier(key) ? `${optional ? '?' : ''}.${key}` : `${optional ? '?.' : ''}[${quote(key)}]`;
}

/** Whether code is cheap and safe to repeat: a name, a property of one, or a number. */
export function isSimple(code: string): boolean {
  return /^[\w.]+$/.test(code);
}

export function negate(condition: string): string {
  return `!${isSimple(condition) ? condition : `(${condition})`}`;
}

/** Makes simple code safe to put a dot after. A number needs parentheses. */
export function asObject(code: string): string {
  return /^\d/.test(code) ? `(${code})` : code;
}
