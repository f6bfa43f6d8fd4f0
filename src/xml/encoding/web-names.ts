/** The web's name for the encoding with this label (Encoding Standard, 4.2), if it has one. */
export function webName(label: string): string | undefined {
  // Node's TextDecoder lacks this one.
  if (/^\s*iso-8859-16\s*$/i.test(label)) return 'iso-8859-16';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
