import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';

export interface Recorded {
  readonly uri: string;
  readonly bytes: Uint8Array;
  readonly encoding: string | undefined;
}

/**
 * All that a compilation has read, by what it asked for. Whoever needs the stylesheet again finds it here, whatever
 * has become of its files: the compiler on another thread, `document('')`, or a run from a pipe's stylesheet.
 */
export type Recording = Map<string, Recorded>;

/** Reads a resource whole, and keeps it under the key and under the URI at which it was found. */
export function record(recording: Recording, key: string, resource: Resource): Resource {
  const { uri, encoding } = resource;
  const recorded = { uri, encoding, bytes: readAll(resource.source) };
  recording.set(key, recorded).set(uri, recorded);
  return { ...resource, source: sourceOfBytes(recorded.bytes) };
}

export function playBack(recording: Recording, key: string): Resource | undefined {
  const recorded = recording.get(key);
  return recorded && { uri: recorded.uri, encoding: recorded.encoding, source: sourceOfBytes(recorded.bytes) };
}

/** A recording that has read all that it stands for, and so no longer depends on any file. */
export function readRecording(recording: Recording): Recording {
  return new Map([...recording].map(([key, { uri, encoding, bytes }]) => [key, { uri, encoding, bytes }]));
}
