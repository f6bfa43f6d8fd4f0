import type { Role } from '../host/policy.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import { resourceOfBytes, resourceOfText } from '../xml/resource.ts';
import { resolveUri } from '../xml/uri.ts';
import type { Client } from './client.ts';
import { playBack, type Recording, record } from './recording.ts';
import type { Located } from './requests.ts';
import type { Content, OrderedTree } from './value-types.ts';

function resourceOf(uri: string, content: Content | OrderedTree, encoding?: string): Resource {
  if (typeof content === 'string') return resourceOfText(uri, content);
  if (ArrayBuffer.isView(content)) return { ...resourceOfBytes(uri, content), encoding };
  const { fromOrderedTree }: typeof import('../xml/formats/json.ts') = require('../xml/formats/json.ts');
  return fromOrderedTree(uri, content);
}

/** What is known of the stylesheet without asking the client. */
export interface StylesheetSources {
  readonly principal: Located;
  readonly recording: Recording;
  /** True while the stylesheet is being compiled. What is read is then added to the recording. */
  readonly isRecording: boolean;
}

/** Opens what a job reads: from the stylesheet's own sources, then from the client's resolver, then from its files. */
export class Reader {
  constructor(
    readonly client: Client,
    private readonly sources?: StylesheetSources,
  ) {}

  /** Opens what the user named. An input is always read afresh, even if it is also a module of the stylesheet. */
  openNamed({ uri, content, encoding }: Located, role: 'stylesheet' | 'input'): Resource {
    const { files } = this.client;
    const open = (): Resource => this.#supplied(uri, role) ?? files.openNamed(uri, role);
    let resource: Resource;
    if (content !== undefined) resource = files.adopt(resourceOf(uri, content, encoding), role);
    else resource = role === 'input' ? open() : this.#recorded(uri, role, open);
    files.trustFolderOf(resource.uri);
    return this.#handOver(resource, role);
  }

  /** Opens what a stylesheet asks for. */
  open(uri: string, role: 'stylesheet' | 'document'): Resource {
    const { files } = this.client;
    const principal = this.sources?.principal;
    if (principal?.content !== undefined && principal.uri.replace(/#.*/, '') === uri) {
      return this.#handOver(files.adopt(resourceOf(uri, principal.content, principal.encoding), role), role);
    }
    return this.#handOver(
      this.#recorded(uri, role, () => this.#supplied(uri, role) ?? files.open(uri, role)),
      role,
    );
  }

  /** Applies the trust policy to an input that the client has opened itself. */
  adoptInput(resource: Resource): Resource {
    this.client.files.trustFolderOf(resource.uri);
    return this.#handOver(this.client.files.adopt(resource, 'input'), 'input');
  }

  /** Opens entities as `resolver` does, but asks the recording and the client's resolver first. */
  entitiesOf(resolver: EntityResolver, role: Role): EntityResolver {
    return (systemId, publicId, baseUri, ...rest) => {
      const open = (): Resource => {
        const uri = resolveUri(systemId, baseUri);
        const content = this.client.resolve?.(uri);
        return content === undefined ? resolver(systemId, publicId, baseUri, ...rest) : resourceOf(uri, content);
      };
      // Only the stylesheet's entities are looked up in the recording. Otherwise an input could name a module as its
      // base URI, and so reach an entity that only the stylesheet may read.
      if (role !== 'stylesheet') return open();
      return this.#recorded(JSON.stringify([systemId, publicId, baseUri]), undefined, open);
    };
  }

  #supplied(uri: string, role: Role): Resource | undefined {
    const content = this.client.resolve?.(uri);
    return content === undefined ? undefined : this.client.files.adopt(resourceOf(uri, content), role);
  }

  /**
   * Plays a resource back from the recording, or else opens it. `role` is undefined for an entity, which is read under
   * the policy of the document that refers to it.
   */
  #recorded(key: string, role: Role | undefined, open: () => Resource): Resource {
    if (!this.sources) return open();
    const { recording, isRecording } = this.sources;
    const known = playBack(recording, key);
    if (known) return role ? this.client.files.adopt(known, role) : known;
    return isRecording ? record(recording, key, open()) : open();
  }

  #handOver(resource: Resource, role: Role): Resource {
    const { client } = this;
    const resolveEntity = this.entitiesOf(resource.resolveEntity ?? client.files.resolveEntity, role);
    const resolving = { ...resource, resolveEntity };
    return client.observe?.(resolving, role) ?? resolving;
  }
}
