const LENIENT = /^\s*(warn|warning|info|information|informational)\s*$/i;

/** Whether an assertion or a rule calls itself a warning or information, given the way to its attributes. */
export function isLenient(attribute: (name: string) => string | undefined): boolean {
  const severity = attribute('severity');
  return (severity === undefined ? [attribute('role'), attribute('flag')] : [severity]).some((word) =>
    LENIENT.test(word ?? ''),
  );
}
