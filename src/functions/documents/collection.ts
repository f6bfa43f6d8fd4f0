import { percentDecode } from '../../bytes/digits.ts';
import { fail, warning, XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { Documents } from '../../runtime/documents.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { Run } from '../../runtime/run.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { XNode } from '../../tree/node.ts';
import { TypedString } from '../../xdm/atomic.ts';
import { Binary } from '../../xdm/binary.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { readAll } from '../../xml/byte-source.ts';
import { resolveUri } from '../../xml/uri.ts';
import { parseJson } from '../json/to-items.ts';
import { recoded, Texts } from './texts.ts';

/** The members of a collection, and the `name=value` settings after the `?` in its URI. */
interface Listing {
  readonly uris: readonly string[];
  readonly settings: ReadonlyMap<string, string>;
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
    const settings = new Map(query.split(/[;&]/).map(setting));
    const catalog = /\.xml$/i.test(location) && this.run.state(Documents).find(location, site.package);
    if (catalog instanceof XNode) return { uris: listedIn(catalog), settings };
    const recurses = /^(yes|true)$/.test(settings.get('recurse') ?? '');
    const pattern = namePattern(settings);
    const files = recoded('FODC0002', () => this.run.environment.list(location, recurses));
    return {
      uris: files.filter((file) => pattern.test(percentDecode(file.slice(file.lastIndexOf('/') + 1)))),
      settings,
    };
  }
}

function setting(text: string): [string, string] {
  const [name, ...value] = text.split('=');
  return [name, percentDecode(value.join('='))];
}

/** `select` is a glob, in which `(a|b)` and `[ab]` also work; `match` is a regular expression. */
function namePattern(settings: Listing['settings']): RegExp {
  const glob = (settings.get('select') ?? '*').replace(/[.+^${}\\]/g, '\\$&');
  const source = settings.get('match') ?? glob.replaceAll('?', '.').replaceAll('*', '.*');
  try {
    return new RegExp(`^(?:${source})$`, 's');
  } catch {
    return fail('FODC0004', `"${settings.get('match') ?? settings.get('select')}" is not a pattern for file names`);
  }
}

/** The members that a `<collection><doc href="..."/></collection>` file names. */
function listedIn(catalog: XNode): string[] {
  const [top] = catalog.elements();
  if (top.name.lexical !== 'collection')
    fail('FODC0002', `${baseUriOf(catalog)} is neither a folder nor a <collection>`);
  return top.elements().map((doc) => resolveUri(doc.attributeValue('href') ?? '', baseUriOf(doc)));
}

/** A member is read as its name's extension says, unless there is a `content-type` setting. */
function memberAt(uri: string, type: string, run: Run, site: StaticSite): Item | null {
  if (/json$/i.test(type)) return parseJson(run.state(Texts).read(uri, undefined));
  if (/(\.(txt|text|csv|md|css|js)|\/(plain|csv))$/i.test(type)) return run.state(Texts).read(uri, undefined);
  if (!/(\.(bin|gif|gz|jpe?g|pdf|png|zip)|\/octet-stream)$/i.test(type))
    return run.state(Documents).get(uri, site.package);
  return new Binary('base64Binary', readAll(run.environment.open(uri).source));
}

function absolute(reference: string | null, site: StaticSite): string | undefined {
  if (reference !== null && /%(?![0-9A-Fa-f]{2})|^:/.test(reference)) fail('FODC0004', `"${reference}" is not a URI`);
  return reference === null ? undefined : resolveUri(reference, site.baseUri);
}

export function collection({ run }: Context, site: StaticSite, reference: string | null): Sequence {
  const uri = absolute(reference, site);
  const defined = run.state(Listings).defined(uri, site);
  if (defined !== undefined) return defined;
  const { uris, settings } = run.state(Listings).get(uri, site);
  const onError = settings.get('on-error') ?? 'fail';
  return uris.flatMap((member) => {
    try {
      return recoded('FODC0002', () => memberAt(member, settings.get('content-type') ?? member, run, site)) ?? [];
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
