/** The texts of a program's parts, by name. */
export type PartTexts = Readonly<Record<string, string>>;

/** What the launcher that loaded the program tells it. */
export interface Launch {
  /** Where a worker starts: a file, or for a program with no files of its own a script, which is handed the parts. */
  readonly worker: { readonly file: string } | { readonly script: string; readonly parts: PartTexts };
  /** Stores what V8 has compiled of the parts, for later runs. */
  readonly keepCode?: () => void;
}

/** The name under which a part asks the loader for the `Launch`. */
export const LAUNCH = '#launch';

export function launch(): Launch {
  return require(LAUNCH);
}
