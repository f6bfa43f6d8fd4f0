import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { dialectOf } from '../dialect/dialect.ts';
import type { Files } from '../driver/client.ts';
import type { Policy } from '../host/policy.ts';
import type { EntityResolver, Resource } from '../xml/events.ts';
import { resourceOfBytes, resourceOfText } from '../xml/resource.ts';
import { resolveUri } from '../xml/uri.ts';

/** What relative addresses start from: the page's base, or a worker's script. */
export function pageUri(): string {
  const uri = globalThis.document?.baseURI ?? globalThis.location?.href ?? '';
  return /^[\w+.-]+:\//.test(uri) ? uri : 'app:/';
}

function cannotRead(code: Code, uri: string, reason: string): never {
  throw new XsltError(code, `cannot read ${uri}: ${reason}`);
}

function checkOrigin(uri: string, { sandbox, allowNet }: Policy): void {
  if (sandbox || !globalThis.XMLHttpRequest) cannotRead(Code.Refused, uri, 'the resolver does not give it');
  if (allowNet || uri.startsWith('data:')) return;
  if (!URL.canParse(uri) || new URL(uri).origin !== origin) {
    cannotRead(Code.Refused, uri, "it is not of the page's origin");
  }
}

/**
 * A request that blocks can only give text. Under this charset each character stands for one byte, unless the body
 * begins with a byte order mark: then the browser has decoded it.
 */
const BYTES_AS_TEXT = 'text/plain; charset=x-user-defined';

function resourceOfResponse(request: XMLHttpRequest): Resource {
  const { responseURL, responseText: text } = request;
  const isDecoded = /[\x80-\uf77f\uf800-\uffff]/.test(text);
  // Without NUL, which UTF-16 has, and the escapes of ISO 2022, ASCII is the same text in every encoding.
  if (isDecoded || !/[^\t\n\r -~]/.test(text)) return resourceOfText(responseURL, text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const encoding = /charset="?([\w-]+)/i.exec(request.getResponseHeader('content-type') ?? '')?.[1];
  return { ...resourceOfBytes(responseURL, bytes), encoding };
}

function download(uri: string, policy: Policy): Resource {
  checkOrigin(uri, policy);
  const request = new XMLHttpRequest();
  try {
    request.open('GET', uri, false);
    request.overrideMimeType(BYTES_AS_TEXT);
    request.send();
  } catch {
    cannotRead(Code.Unreadable, uri, 'the request failed');
  }
  if (request.status >= 300) cannotRead(Code.Unreadable, uri, `the server answered ${request.status}`);
  // The request may have been redirected to another origin.
  checkOrigin(request.responseURL, policy);
  return resourceOfResponse(request);
}

/** An input is data, perhaps a stranger's, and must not use entities to read what the user's cookies give access to. */
const refuseEntity: EntityResolver = (systemId) =>
  cannotRead(Code.Refused, systemId, 'an input may not load a DTD or an entity');

/** What a page has in place of files: the resources of its own origin. */
export function sameOriginFiles(policy: Policy): Files {
  const dialect = policy.rules && dialectOf(policy.rules);
  const resolveEntity: EntityResolver = (systemId, _publicId, baseUri) =>
    download(resolveUri(systemId, baseUri), policy);
  const adopt: Files['adopt'] = (resource, role) => ({
    ...resource,
    dialect,
    resolveEntity: role === 'input' ? refuseEntity : resolveEntity,
    skipsDtd: role !== 'stylesheet' && policy.skipDtd,
    skipsDefaults: role !== 'stylesheet' && policy.skipDefaults,
  });
  return {
    workingUri: resolveUri('.', pageUri()),
    variables: {},
    resolveEntity: refuseEntity,
    nameOf: (uri) => uri,
    openNamed(uri, role) {
      const resource = download(uri, policy);
      const encoding = (role === 'input' && policy.encoding) || resource.encoding;
      return adopt({ ...resource, encoding, uri: resource.uri + (/#.*/.exec(uri) ?? '') }, role);
    },
    open: (uri, role) => adopt(download(uri, policy), role),
    adopt,
    trustFolderOf() {},
    list: (uri) => cannotRead(Code.Unreadable, uri, 'a browser cannot list folders'),
  };
}
