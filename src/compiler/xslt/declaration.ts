import type { XsltError } from '../../diagnostics/error.ts';
import type { Heading } from './heading.ts';
import type { StyleElement } from './style-element.ts';

/**
 * A stylesheet level (XSLT 3.0, 3.11.3). What it imports, directly or not, has the precedences from `lowest` up to, but
 * not including, its own.
 */
export interface Level {
  precedence: number;
  readonly lowest: number;
}

/** An element with all its content, and the static errors that reading it has found. */
export interface ReadElement {
  readonly element: StyleElement;
  readonly faults: readonly XsltError[];
}

/** Declarations that follow one another in a module, and so inherit the same settings. */
export interface Section {
  /** The URI by which the module is loaded. The principal module has none. */
  readonly uri: string | undefined;
  readonly level: Level;
  /** The namespaces that literal result elements do not copy, which other modules can add to. */
  readonly excluded: ReadonlySet<string>;
  read(node: number): ReadElement;
}

/** A top-level element. What its heading does not say is read when it is first asked for. */
export class Declaration {
  /** Its place among the declarations of its package. */
  index = 0;
  /** Whether this compilation must report its static errors, even if no run reaches it. */
  isChecked: boolean;
  #read: ReadElement | undefined;

  constructor(
    readonly heading: Heading,
    readonly section: Section,
    element?: StyleElement,
  ) {
    this.#read = element && { element, faults: [] };
    this.isChecked = element !== undefined;
  }

  get level(): Level {
    return this.section.level;
  }

  get element(): StyleElement {
    this.#read ??= this.section.read(this.heading.node);
    return this.#read.element;
  }

  get faults(): readonly XsltError[] {
    this.#read ??= this.section.read(this.heading.node);
    return this.#read.faults;
  }
}
