import { percentDecode } from '../../bytes/digits.ts';
import { fail, warning, XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { Documents } from '../../runtime/documents.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { Run } from '../../runtime/run.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { XNode } from '../../tree/node.ts';
import { TypedString } from '../../xdm/atomic.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { resolveUri } from '../../xml/uri.ts';
import { Members } from './collection-members.ts';
import { CollectionSettings } from './collection-settings.ts';
import { recoded } from './texts.ts';

interface Listing {
  readonly uris: readonly string[];
  readonly settings: CollectionSettings;
  /** By the index of the package that reads them. */
  readonly members: Members[];
}

/** The collections that a run has listed, kept so that each stays the same. */
class Listings {
  readonly #byUri = new Map<string, Listing>();
  readonly #defined = new Map<string, readonly Item[]>();

  constructor(private readonly run: Run) {}

  /** A collection that the caller defines. */
  defined(uri: string | undefined, site: StaticSite): readonly Item[] | undefined {
    const key = `${site.package} ${uri ?? ''}`;
    const given = this.#defined.has(key) ? undefined : this.run.environment.collection?.(uri);
    if (given !== undefined) {
      const documents = this.run.state(Documents);
      const items = toArray(given).map((item) =>
        item instanceof XNode ? documents.register(item, site.package) : item,
      );
      this.#defined.set(key, items);
    }
    return this.#defined.get(key);
  }

  get(uri: string | undefined, site: StaticSite): Listing {
    if (uri === undefined) fail('FODC0002', 'there is no default collection');
    const listing = this.#byUri.get(uri) ?? this.#list(uri, site);
    this.#byUri.set(uri, listing);
    return listing;
  }

  #list(uri: string, site: StaticSite): Listing {
    const [, location, query = ''] = /^([^?]*)(?:\?(.*))?$/s.exec(uri) as RegExpExecArray;
    const settings = new CollectionSettings(query);
    const catalog = /\.xml$/i.test(location) && this.run.state(Documents).find(location, site.package);
    if (catalog instanceof XNode) return { uris: listedIn(catalog), settings, members: [] };
    const { namePattern } = settings;
    const files = recoded('FODC0002', () => this.run.environment.list(location, settings.isOn('recurse')));
    const uris = files.filter((file) => namePattern.test(percentDecode(file.slice(file.lastIndexOf('/') + 1))));
    return { uris, settings, members: [] };
  }
}

/** The members that a `<collection><doc href="..."/></collection>` file names. */
function listedIn(catalog: XNode): string[] {
  const [top] = catalog.elements();
  if (top.name.lexical !== 'collection')
    fail('FODC0002', `${baseUriOf(catalog)} is neither a folder nor a <collection>`);
  return top.elements().map((doc) => resolveUri(doc.attributeValue('href') ?? '', baseUriOf(doc)));
}

function absolute(reference: string | null, site: StaticSite): string | undefined {
  if (reference !== null && /%(?![0-9A-Fa-f]{2})|^:/.test(reference)) fail('FODC0004', `"${reference}" is not a URI`);
  return reference === null ? undefined : resolveUri(reference, site.baseUri);
}

export function collection({ run }: Context, site: StaticSite, reference: string | null): Sequence {
  const uri = absolute(reference, site);
  const defined = run.state(Listings).defined(uri, site);
  if (defined !== undefined) return defined;
  const { uris, settings, members } = run.state(Listings).get(uri, site);
  members[site.package] ??= new Members(run, settings, site.package);
  const onError = settings.get('on-error') ?? 'fail';
  return uris.flatMap((member) => {
    try {
      return members[site.package].at(member) ?? [];
    } catch (error) {
      if (!(error instanceof XsltError) || onError === 'fail') throw error;
      if (onError !== 'ignore') run.environment.warn(warning(error.code, `${member} is left out: ${error.message}`));
      return [];
    }
  });
}

export function uriCollection({ run }: Context, site: StaticSite, reference: string | null): Sequence {
  const uri = absolute(reference, site);
  const defined = run.state(Listings).defined(uri, site);
  const uris = defined === undefined ? run.state(Listings).get(uri, site).uris : defined.flatMap(documentUriOf);
  return uris.map((member) => new TypedString('anyURI', member));
}

function documentUriOf(item: Item): string | [] {
  return (item instanceof XNode && item.tree.origin(item.index).documentUri) || [];
}
