import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import type { ByteSource } from '../xml/byte-source.ts';
import { inheritedDescriptor, nameToOpen } from './devices.ts';
import { TEMPORARY_PREFIX } from './journal.ts';
import { shown } from './paths.ts';
import { blocking, errorCode, reasonOf } from './system-calls.ts';

const STANDARD_INPUT = 0;

export function unreadable(name: string, reason: string): XsltError {
  return new XsltError(Code.Unreadable, `cannot read ${name}: ${reason}`);
}

function sourceOfDescriptor(descriptor: number, name: string): ByteSource {
  const status = fstatSync(descriptor);
  let isOpen = true;
  const close = (): void => {
    if (isOpen && descriptor !== STANDARD_INPUT) closeSync(descriptor);
    isOpen = false;
  };
  if (status.isDirectory()) {
    close();
    throw unreadable(name, 'it is a folder, not a file').note(`name the files in it, such as ${join(name, '*.xml')}`);
  }
  return {
    size: status.isFile() && status.size > 0 ? status.size : undefined,
    read(into, offset, length) {
      try {
        return isOpen ? blocking(() => readSync(descriptor, into, offset, Math.min(length, 1 << 30), null)) : 0;
      } catch (error) {
        if (errorCode(error) === 'EOF') return 0;
        throw unreadable(name, reasonOf(error));
      }
    },
    close,
  };
}

export function standardInput(): ByteSource {
  return sourceOfDescriptor(STANDARD_INPUT, 'standard input');
}

export function openFile(path: string): ByteSource {
  if (inheritedDescriptor(path) === STANDARD_INPUT) return standardInput();
  try {
    return sourceOfDescriptor(openSync(nameToOpen(path), 'r'), shown(path));
  } catch (error) {
    throw error instanceof XsltError ? error : unreadable(shown(path), reasonOf(error));
  }
}

/** The files in a folder, sorted. Links to folders are not followed, as they may form loops. */
export function listFiles(folder: string, recurse: boolean): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        // A result that is still being written is no part of its folder.
        if (entry.name.startsWith(TEMPORARY_PREFIX)) return [];
        if (entry.isDirectory()) return recurse ? listFiles(path, true) : [];
        return entry.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
      })
      .sort();
  } catch (error) {
    throw error instanceof XsltError ? error : unreadable(shown(folder), reasonOf(error));
  }
}
