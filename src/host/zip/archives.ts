import { readAll } from '../../xml/byte-source.ts';
import type { Resource } from '../../xml/events.ts';
import { pathOf, shown } from '../paths.ts';
import { containerOf, zipAddressOf } from './address.ts';
import { ZipArchive } from './archive.ts';

/** Opens zip archives. Those of the most recent file are kept, since a stylesheet reads one entry after another. */
export class Archives {
  #container = '';
  readonly #byUri = new Map<string, ZipArchive>();

  /** The archive at a URI. `open` is called even if the archive is kept, because it also applies the trust policy. */
  at(uri: string, open: (uri: string) => Resource): ZipArchive {
    const container = containerOf(uri);
    const { source } = open(container);
    if (container !== this.#container) this.#byUri.clear();
    this.#container = container;
    try {
      return this.#opened(uri, () => readAll(source));
    } finally {
      source.close?.();
    }
  }

  #opened(uri: string, readContainer: () => Uint8Array): ZipArchive {
    let archive = this.#byUri.get(uri);
    if (!archive) {
      const address = zipAddressOf(uri);
      const outer = address && this.#opened(address.archiveUri, readContainer);
      const path = pathOf(uri);
      const bytes = address && outer ? outer.read(address.entry) : readContainer();
      archive = new ZipArchive(bytes, path === undefined ? uri : shown(path), outer);
      this.#byUri.set(uri, archive);
    }
    return archive;
  }
}
