import { isatty, WriteStream } from 'node:tty';

const consoles = new Map<number, WriteStream | undefined>();

/**
 * Writes UTF-8 to a Windows console, which would read a plain write in its own code page and show escape sequences as
 * text. The stream has written the bytes when this returns. False if the descriptor is no console.
 */
export function writeToConsole(descriptor: number, bytes: Uint8Array): boolean {
  if (!consoles.has(descriptor)) {
    consoles.set(descriptor, isatty(descriptor) ? new WriteStream(descriptor).on('error', () => {}) : undefined);
  }
  const stream = consoles.get(descriptor);
  stream?.write(Buffer.from(bytes));
  return stream !== undefined;
}
