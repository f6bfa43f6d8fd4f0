const LENIENT = /^\s*(warn|warning|info|information|informational)\s*$/i;

/**
 * Whether an assertion or a rule is marked as a warning or as information. `attribute` gives its attributes by name.
 */
export function isLenient(attribute: (name: string) => string | undefined): boolean {
  const severity = attribute('severity');
  return (severity === undefined ? [attribute('role'), attribute('flag')] : [severity]).some((word) =>
    LENIENT.test(word ?? ''),
  );
}
