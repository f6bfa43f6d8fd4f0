import { encodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import type { Files } from '../driver/client.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import { resourceOfBytes } from '../xml/resource.ts';
import { resolveUri } from '../xml/uri.ts';
import type { Contents, EmbeddedResource } from './contents.ts';
import { leftOut } from './left-out.ts';

/** All the files that a compiled module has: those that were embedded in it. */
export class EmbeddedFiles implements Files {
  readonly workingUri = 'file:///';
  readonly variables = {};
  readonly #resources: Map<string, EmbeddedResource>;

  constructor(private readonly contents: Contents) {
    this.#resources = new Map(contents.resources.map((resource) => [resource[0], resource]));
  }

  readonly resolveEntity: EntityResolver = (systemId, _, baseUri) => this.open(resolveUri(systemId, baseUri));

  has(uri: string): boolean {
    return this.#resources.has(uri);
  }

  open(asked: string): Resource {
    const found = this.#resources.get(asked);
    if (!found) {
      const error = new XsltError(Code.Unreadable, `cannot read ${asked}: the module does not hold it`);
      throw error.note('a compiled module reads no files: give transform a resolve function that supplies it');
    }
    const [, uri, index, isBase64] = found;
    const text = this.contents.texts[index];
    const bytes = isBase64 ? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)) : encodeUtf8(text);
    return this.adopt(resourceOfBytes(uri, bytes));
  }

  openNamed(uri: string): Resource {
    return this.open(uri);
  }

  adopt(resource: Resource): Resource {
    const { rules, skipDtd: skipsDtd, skipDefaults: skipsDefaults } = this.contents.policy;
    return { ...resource, skipsDtd, skipsDefaults, dialect: rules && dialectOf(rules) };
  }

  list(): never {
    return leftOut('a way to list folders');
  }

  nameOf(uri: string): string {
    return uri;
  }

  trustFolderOf(): void {}
}
