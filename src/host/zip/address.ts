import { percentDecode } from '../../bytes/digits.ts';

/** A file or folder in a zip archive, as `jar:file:///a.docx!/word/document.xml` names it. */
export interface ZipAddress {
  readonly archiveUri: string;
  readonly entry: string;
}

/** The archive may be in another archive. */
export function zipAddressOf(uri: string): ZipAddress | undefined {
  if (uri.startsWith('file:')) return undefined;
  const [, archiveUri, entry] = /^(?:jar|zip):(.+)!\/([^?#]*)(?:[?#].*)?$/is.exec(uri) ?? [];
  return archiveUri === undefined ? undefined : { archiveUri, entry: percentDecode(entry) };
}

export function zipUri({ archiveUri, entry }: ZipAddress): string {
  return `jar:${archiveUri}!/${encodeURI(entry).replace(/[?#!]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)}`;
}

export function isZipName(uri: string): boolean {
  return /\.(zip|jar|docx|xlsx|pptx|od[tsp]|epub|idml)$/i.test(uri);
}

/** The outermost archive that holds what a URI names, or else the URI itself. */
export function containerOf(uri: string): string {
  const address = zipAddressOf(uri);
  return address ? containerOf(address.archiveUri) : uri;
}
