import { encodeUtf8 } from '../bytes/utf8.ts';
import { sourceOfBytes } from './byte-source.ts';
import type { Resource } from './events.ts';
import { Input } from './input.ts';

export function resourceOfBytes(uri: string, bytes: Uint8Array): Resource {
  return { uri, source: sourceOfBytes(bytes) };
}

/** Text that is already decoded, so that its encoding declaration means nothing. */
export function resourceOfText(uri: string, text: string): Resource {
  return { ...resourceOfBytes(uri, encodeUtf8(text)), encoding: 'UTF-8' };
}

/** Reads a resource whole. `bytes` is the UTF-8, with line ends normalized, that the parser's offsets point into. */
export function normalized(resource: Resource): Resource & { readonly bytes: Uint8Array } {
  try {
    const input = Input.open(resource);
    input.readToEnd();
    const bytes = input.bytes.subarray(0, input.end);
    return { ...resource, source: sourceOfBytes(bytes), encoding: 'UTF-8', bytes };
  } finally {
    resource.source.close?.();
  }
}
