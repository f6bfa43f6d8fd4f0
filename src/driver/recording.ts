import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';

export interface Recorded {
  readonly uri: string;
  readonly bytes: Uint8Array;
  readonly encoding: string | undefined;
}

/**
 * The bytes of all that a compilation has read, by the URI or entity identifiers that it asked for. Whatever needs the
 * stylesheet again, such as the compiler on another thread or `document('')`, reads it from here. So it does not matter
 * if the files have changed, or if the stylesheet came from a pipe.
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

/** A copy of a recording with all its bytes loaded. One that comes from the compile cache reads its files on demand. */
export function readRecording(recording: Recording): Recording {
  return new Map([...recording].map(([key, { uri, encoding, bytes }]) => [key, { uri, encoding, bytes }]));
}
