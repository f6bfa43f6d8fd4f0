import type { Rules } from '../dialect/rules.ts';

/** A stylesheet is a program that the user chose. An input is data, and so is a document that the stylesheet opens. */
export type Role = 'stylesheet' | 'input' | 'document';

/** The names given to content that has no URI. Such content counts as lying in the working folder. */
export const NAMELESS = { input: '(input)', stylesheet: '(stylesheet)', rules: '(rules)' } as const;

/** What a job may read and write, and how its files are found and read. */
export interface Policy {
  /** Set if files are to be found and read with a peer's habits. */
  readonly rules?: Rules;
  /** Confines the stylesheet to its own folder, the input's and the allowed ones, and hides the environment. */
  readonly sandbox?: boolean;
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
  readonly allowNet?: boolean;
  /**
   * Keeps a document's DTD, entities and XIncludes from coming from the working folder, unless the document lies there.
   * Content with no URI then has no folder at all.
   */
  readonly distrustsWorkingFolder?: boolean;
  /** Set if an input named the stylesheet, which is then trusted no more than that input. */
  readonly namedBy?: { readonly inputUri: string; readonly outputFolder: string | undefined };
  /** Catalog files, which are searched before those of `XML_CATALOG_FILES` or the system. */
  readonly catalogs?: readonly string[];
  /** Folders in which files that are not found are looked for. */
  readonly path?: readonly string[];
  /** Forbids the stylesheet to write files. */
  readonly noWrite?: boolean;
  /** Forbids making folders for results. */
  readonly noMkdir?: boolean;
  /** Confines the files that the stylesheet writes to one folder. */
  readonly writeSubtree?: string;
  /** Leaves the external DTD subsets of input documents unread. */
  readonly skipDtd?: boolean;
  /** Leaves out the attributes that the DTDs of input documents give by default. */
  readonly skipDefaults?: boolean;
  /** The encoding of the inputs, whatever they declare. */
  readonly encoding?: string;
}
