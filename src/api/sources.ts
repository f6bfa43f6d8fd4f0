import { Code, fail } from '../diagnostics/error.ts';
import { Host, type Role } from '../host/host.ts';
import { uriOf } from '../host/paths.ts';
import type { ByteSource } from '../xml/byte-source.ts';
import type { SubsetCache } from '../xml/dtd/subset-cache.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import { fromOrderedTree } from '../xml/formats/json.ts';
import { resourceOfBytes, resourceOfText } from '../xml/resource.ts';
import { resolveUri } from '../xml/uri.ts';
import type { CompileOptions, Content, OrderedTree, Source } from './types.ts';

/** A source in one form, which can be sent to a worker. With no content it is a file. */
export interface Located {
  readonly uri: string;
  readonly content?: Content | OrderedTree;
}

/** The name that content with no URI goes by in messages. */
export function defaultUri(role: Role): string {
  return uriOf(role === 'input' ? '(input)' : '(stylesheet)');
}

export function locate(source: Source, role: Role): Located {
  if (typeof source === 'string' || ArrayBuffer.isView(source) || Array.isArray(source)) {
    return { uri: defaultUri(role), content: source };
  }
  const isObject = typeof source === 'object' && source !== null;
  if (isObject && 'file' in source) return { uri: uriOf(String(source.file)) };
  if (isObject && 'content' in source) return { uri: uriOf(source.uri), content: source.content };
  return fail(Code.Usage, `the ${role} must be a string, bytes, a tree, { file } or { content, uri }`);
}

function resourceOf(uri: string, content: Content | OrderedTree): Resource {
  if (typeof content === 'string') return resourceOfText(uri, content);
  return ArrayBuffer.isView(content) ? resourceOfBytes(uri, content) : fromOrderedTree(uri, content);
}

/** Opens what a compilation or a transformation reads: from the caller's resolver first, then through a host. */
export class Reader {
  readonly host: Host;

  constructor(
    private readonly options: CompileOptions,
    /** What `document('')` finds when the stylesheet is not a file. */
    private readonly stylesheet: Located,
    subsets?: SubsetCache,
  ) {
    const { sandbox, allowNet, allowRead, catalogs } = options;
    this.host = new Host({ sandbox, allowNet, allowRead, catalogs, subsets });
    this.host.trustFolderOf(stylesheet.uri);
  }

  readonly open = (uri: string): Resource => this.#supplied(uri, 'input') ?? this.#resolving(this.host.open(uri));

  readonly openModule = (uri: string): Resource =>
    this.#supplied(uri, 'stylesheet') ?? this.#resolving(this.host.openModule(uri));

  openSource({ uri, content }: Located, role: Role): Resource {
    if (content !== undefined) return this.#adopt(resourceOf(uri, content), role);
    return (
      this.#supplied(uri, role) ?? this.#resolving(this.host[role === 'input' ? 'openInput' : 'openStylesheet'](uri))
    );
  }

  openStream(source: ByteSource): Resource {
    return this.#adopt({ uri: defaultUri('input'), source }, 'input');
  }

  #contentAt(uri: string): Content | OrderedTree | undefined {
    return (uri === this.stylesheet.uri ? this.stylesheet.content : undefined) ?? this.options.resolve?.(uri);
  }

  #supplied(uri: string, role: Role): Resource | undefined {
    const content = this.#contentAt(uri);
    return content === undefined ? undefined : this.#adopt(resourceOf(uri, content), role);
  }

  #adopt(resource: Resource, role: Role): Resource {
    return this.#resolving(this.host.adopt(resource, role));
  }

  #resolving(resource: Resource): Resource {
    const fallback = resource.resolveEntity ?? this.host.resolveEntity;
    const resolveEntity: EntityResolver = (systemId, publicId, baseUri, ...rest) => {
      const uri = resolveUri(systemId, baseUri);
      const content = this.#contentAt(uri);
      return content === undefined ? fallback(systemId, publicId, baseUri, ...rest) : resourceOf(uri, content);
    };
    return { ...resource, resolveEntity };
  }
}
