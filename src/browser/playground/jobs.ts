/** What the page and its worker say to each other. */
import type { Diagnostic } from '../../diagnostics/error.ts';

/** The addresses of the two texts, by which a problem finds its editor. */
export const URIS = { input: 'app:/input', stylesheet: 'app:/style.xsl' };

export interface Job {
  readonly input: string;
  readonly from: 'xml' | 'html' | 'json';
  readonly stylesheet: string;
  readonly wantsDecisions: boolean;
}

export interface Output {
  readonly name: string;
  readonly text: string;
  readonly method: string | undefined;
}

export interface Outcome {
  /** The principal result comes first. A job that fails has none. */
  readonly outputs: Output[];
  readonly problems: Diagnostic[];
  readonly messages: string[];
  /** The page of decisions. */
  decisions?: string;
  milliseconds?: number;
}

/** An `Example` is one of the package's samples. */
export interface Example {
  readonly title: string;
  readonly input: string;
  readonly stylesheet: string;
}

/** What the build writes into the page. */
export interface Embedded {
  readonly examples: readonly Example[];
  /** The library, followed by the script that answers jobs. */
  readonly worker: string;
}
