/** What `--compile` writes into a module beside the runtime, and what the module's own code reads. */
import type { ParameterList } from '../driver/requests.ts';
import type { Topic } from '../functions/definition.ts';
import type { Policy } from '../host/policy.ts';
import type { Manifest, UnitId } from '../runtime/program.ts';

/** A unit's places have four numbers each: the index of a source, and the `offset`, `from` and `to` of a span. */
export const NUMBERS_PER_SITE = 4;

export type EmbeddedUnit = readonly [
  id: UnitId,
  label: string | null,
  sites: readonly number[],
  factory: (runtime: object, link: object) => unknown,
];

/** A module or an expression that errors point into. `text` is an index into `Contents.texts`. */
export type EmbeddedSource = readonly [uri: string, text: number, isPlain: boolean];

/**
 * A document, an entity or a text, under the URI that asks for it. `text` is an index into `Contents.texts`, where its
 * bytes are as UTF-8 text, or else in Base64.
 */
export type EmbeddedResource = readonly [asked: string, uri: string, text: number, isBase64: boolean];

export interface Contents {
  readonly manifest: Manifest;
  /** The namespaces of the stylesheet's outermost element, as prefix and URI. */
  readonly namespaces: readonly (readonly [string, string])[];
  /** The defaults that the command line gave. */
  readonly parameters: ParameterList;
  readonly serialization: Readonly<Record<string, string>>;
  readonly policy: Pick<Policy, 'rules' | 'skipDtd' | 'skipDefaults'>;
  /** Sources and resources refer to these by index, since a stylesheet's module may be both. */
  readonly texts: readonly string[];
  readonly sources: readonly EmbeddedSource[];
  readonly resources: readonly EmbeddedResource[];
  /** The helpers and the topics of library functions that the units ask for. */
  readonly runtime: object;
  readonly topics: readonly Topic[];
  readonly units: readonly EmbeddedUnit[];
}
