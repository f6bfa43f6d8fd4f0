import type { Resource } from '../xml/events.ts';

export interface InputFormat {
  /** What the input is written in. The default is `xml`. */
  readonly from?: 'xml' | 'html' | 'json';
  /** Whether XIncludes in the input are processed. */
  readonly xinclude?: boolean;
}

/** An input as the engine reads it. */
export function inFormat(resource: Resource, _format: InputFormat): Resource {
  return resource;
}
