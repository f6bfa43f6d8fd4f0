import type { ByteSource } from '../xml/byte-source.ts';
import type { Resource } from '../xml/events.ts';

export interface Observer {
  /** The bytes are only valid during the call. */
  read?(bytes: Uint8Array): void;
  close?(): void;
}

/** Wraps a resource so that the observer is told of each read, and of its closing. */
export function observed(resource: Resource, observer: Observer): Resource {
  const { source } = resource;
  let isOpen = true;
  const watched: ByteSource = {
    ...source,
    size: source.size,
    read(into, offset, length) {
      const count = source.read(into, offset, length);
      observer.read?.(into.subarray(offset, offset + count));
      return count;
    },
    close() {
      if (isOpen) observer.close?.();
      isOpen = false;
      source.close?.();
    },
  };
  return { ...resource, source: watched };
}
