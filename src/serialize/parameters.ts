/**
 * Serialization parameters by their names in the specification, as plain data. Values are checked and normalized
 * text: `yes` or `no` for booleans, and space-separated `Q{uri}local` names for lists of names.
 */
export interface OutputParameters {
  readonly values: Readonly<Record<string, string>>;
  /** From a character to the text that replaces it. */
  readonly characterMap?: Readonly<Record<string, string>>;
}
