import type { Diagnostic } from '../../diagnostics/error.ts';
import { confirmed, type FileEvidence, readUnchanged } from '../../host/file-evidence.ts';
import { statOfPath } from '../../host/file-status.ts';
import type { Host } from '../../host/host.ts';
import { literalValue } from '../literals.ts';
import type { Recorded, Recording } from '../recording.ts';
import type { Argument } from '../requests.ts';
import { Outdated } from '../transcript.ts';

/** A module or an entity that the compilation read. `keys` are the other keys under which the `Recording` has it. */
export interface SourceEvidence {
  readonly uri: string;
  readonly encoding: string | undefined;
  readonly keys: readonly string[];
  /** An index into `Evidence.files`. */
  readonly file: number;
}

/**
 * All that a compilation depended on, for a later run to check before it uses the entry; and the warnings that it gave.
 */
export interface Evidence {
  /** The files of the sources, and the catalog files. */
  readonly files: readonly FileEvidence[];
  readonly sources: readonly SourceEvidence[];
  readonly missing: readonly string[];
  /**
   * Each URI that was looked for in the `--path` folders, and where it was found. If these stay the same, the folders
   * may differ.
   */
  readonly searches: readonly (readonly [uri: string, found: string | null])[];
  /** The parameters that the compiler asked for; null if one was not given. */
  readonly parameters: readonly (readonly [name: string, value: Argument | null])[];
  readonly warnings: readonly Diagnostic[];
}

/** Whether an argument's JSON fully determines its value, so that a later run can compare its own argument with it. */
export function isPlain(argument: Argument | undefined): boolean {
  if (argument === undefined || 'text' in argument) return true;
  if ('expression' in argument) return literalValue(argument.expression) !== undefined;
  return typeof argument.value === 'boolean' || Number.isFinite(argument.value);
}

/**
 * Checks the evidence against the present files and parameters. Returns undefined if compiling again might give another
 * program. Otherwise returns the evidence, with fresh stamps for files that were only touched.
 */
export function confirm(evidence: Evidence, given: Map<string, Argument>, host: Host): Evidence | undefined {
  const { parameters, missing, searches } = evidence;
  const isSame = ([name, value]: Evidence['parameters'][number]): boolean =>
    isPlain(given.get(name)) && JSON.stringify(value) === JSON.stringify(given.get(name) ?? null);
  if (!parameters.every(isSame) || missing.some(statOfPath)) return undefined;
  if (searches.some(([uri, found]) => (host.search(uri) ?? null) !== found)) return undefined;
  const files = evidence.files.map(confirmed);
  if (!files.every((file) => file !== undefined)) return undefined;
  return files.every((file, i) => file === evidence.files[i]) ? evidence : { ...evidence, files };
}

function recordedLater({ uri, encoding }: SourceEvidence, file: FileEvidence): Recorded {
  let bytes: Uint8Array | undefined;
  return {
    uri,
    encoding,
    get bytes() {
      bytes ??= readUnchanged(file);
      if (!bytes) throw new Outdated();
      return bytes;
    },
  };
}

/** What the compilation read. Each source is read when it is needed, and throws `Outdated` if it has changed. */
export function recordingOf({ sources, files }: Evidence): Recording {
  const recording: Recording = new Map();
  for (const source of sources) {
    const recorded = recordedLater(source, files[source.file]);
    recording.set(source.uri, recorded);
    for (const key of source.keys) recording.set(key, recorded);
  }
  return recording;
}
