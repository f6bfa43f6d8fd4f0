import { Documents } from '../../runtime/documents.ts';
import type { Run } from '../../runtime/run.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import type { XNode } from '../../tree/node.ts';
import { Binary } from '../../xdm/binary.ts';
import { DateTime } from '../../xdm/date-time.ts';
import { Closure } from '../../xdm/function-item.ts';
import { XMap } from '../../xdm/map.ts';
import type { Item } from '../../xdm/sequence.ts';
import { ANY_SEQUENCE } from '../../xdm/sequence-type.ts';
import { readAll } from '../../xml/byte-source.ts';
import { parseJson } from '../json/to-items.ts';
import type { CollectionSettings } from './collection-settings.ts';
import { recoded, Texts } from './texts.ts';

const BINARY = 'application/octet-stream';

function contentTypeOf(uri: string): string {
  if (/json$/i.test(uri)) return 'application/json';
  if (/\.(txt|text|csv|md|css|js)$/i.test(uri)) return 'text/plain';
  return /\.(bin|gif|gz|jpe?g|pdf|png|zip)$/i.test(uri) ? BINARY : 'application/xml';
}

/** Reads the members of one collection, for one package. */
export class Members {
  /**
   * Documents read with `xinclude` or `strip-space`. They differ from what `doc()` gives, so they are cached
   * separately.
   */
  readonly #ownDocuments = new Map<string, XNode>();

  constructor(
    private readonly run: Run,
    private readonly settings: CollectionSettings,
    private readonly packageIndex: number,
  ) {}

  at(uri: string): Item | null {
    return this.settings.isOn('metadata') ? this.#metadata(uri) : this.#content(uri);
  }

  /** A member is read as its name's extension says, unless a setting says otherwise. */
  #typeOf(uri: string): string {
    return this.settings.isOn('unparsed') ? 'text/plain' : (this.settings.get('content-type') ?? contentTypeOf(uri));
  }

  #content(uri: string): Item | null {
    const { run } = this;
    const type = this.#typeOf(uri);
    return recoded('FODC0002', () => {
      if (/json$/i.test(type)) return parseJson(run.state(Texts).read(uri, undefined));
      if (/\/(plain|csv)$/i.test(type)) return run.state(Texts).read(uri, undefined);
      if (type.toLowerCase() === BINARY) return new Binary('base64Binary', readAll(run.environment.open(uri).source));
      return this.#document(uri);
    });
  }

  #document(uri: string): XNode {
    const { run, settings, packageIndex } = this;
    const documents = run.state(Documents);
    const [includes, stripsAll] = [settings.isOn('xinclude'), settings.isOn('strip-space')];
    if (!includes && !stripsAll) return documents.get(uri, packageIndex);
    const known = this.#ownDocuments.get(uri);
    if (known) return known;
    const { withXInclude }: typeof import('../../tree/xinclude.ts') = require('../../tree/xinclude.ts');
    const resource = run.environment.open(uri);
    const options = { ...documents.options(packageIndex), ...(stripsAll && { strips: () => true }) };
    const document = parseDocument(run.forest, includes ? withXInclude(resource) : resource, options);
    this.#ownDocuments.set(uri, document);
    return document;
  }

  /** The keys are Saxon's. The member is read only if `fetch` is called. */
  #metadata(uri: string): XMap {
    const entries: [string, Item][] = [
      ['name', uri],
      ['content-type', this.#typeOf(uri)],
      ['fetch', new Closure(null, { parameters: [], result: ANY_SEQUENCE }, () => this.#content(uri))],
    ];
    const file = this.run.environment.describe?.(uri);
    if (!file) return XMap.of(entries);
    return XMap.of([
      ...entries,
      ['path', file.path],
      ['absolute-path', file.path],
      ['canonical-path', file.realPath],
      ['length', file.length],
      ['last-modified', DateTime.ofEpochMilliseconds(file.modified)],
      ['is-hidden', /\/\.[^/]*$/.test(uri)],
      ['can-read', file.canRead],
      ['can-write', file.canWrite],
      ['can-execute', file.canExecute],
    ]);
  }
}
