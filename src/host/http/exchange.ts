import type { ClientRequest, IncomingHttpHeaders, IncomingMessage, RequestOptions } from 'node:http';
import type { Socket } from 'node:net';
import type { Reply, Service } from '../async-thread.ts';

export interface HttpRequest {
  readonly address: string;
  readonly proxy: string | undefined;
  /** The most bytes that the body may have, before and after its content encoding is undone. */
  readonly limit: number;
}

export interface HttpResponse extends Reply {
  readonly status: number;
  readonly statusText: string;
  readonly headers: IncomingHttpHeaders;
}

/** One GET request and its response. `fetch` will not do: it knows no proxies, and accepts gzip that is cut short. */
export const exchanging: Service<HttpRequest, HttpResponse> = (load) => {
  const { once }: typeof import('node:events') = load('node:events');
  const { isIP }: typeof import('node:net') = load('node:net');
  const { unescape: percentDecoded }: typeof import('node:querystring') = load('node:querystring');
  const zlib: typeof import('node:zlib') = load('node:zlib');

  const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');
  /**
   * Names the server for TLS. Node would take the name from the `host` header, which is wrong in a request to a proxy.
   */
  const serverOf = (url: URL) => ({ host: hostOf(url), servername: isIP(hostOf(url)) ? '' : hostOf(url) });
  const start = (server: URL, options: RequestOptions): ClientRequest =>
    load(`node:${server.protocol.slice(0, -1)}`)
      .request({ ...serverOf(server), port: server.port, ...options })
      .end();

  function credentials(header: string, { username, password }: URL): Record<string, string> {
    const pair = Buffer.from(percentDecoded(`${username}:${password}`));
    return username || password ? { [header]: `Basic ${pair.toString('base64')}` } : {};
  }

  async function tunnel(url: URL, proxy: URL): Promise<Socket> {
    const host = `${url.hostname}:${url.port || 443}`;
    const headers = { host, ...credentials('proxy-authorization', proxy) };
    const [answer, socket] = await once(start(proxy, { method: 'CONNECT', path: host, headers }), 'connect');
    if (answer.statusCode !== 200) throw new Error(`the proxy answers ${answer.statusCode} ${answer.statusMessage}`);
    return load('node:tls').connect({ socket, ...serverOf(url) });
  }

  async function request(url: URL, proxy: URL | undefined): Promise<ClientRequest> {
    const path = url.pathname + url.search;
    const wishes = { accept: '*/*', 'accept-encoding': 'gzip', 'user-agent': 'xslt-run' };
    const headers = { host: url.host, ...wishes, ...credentials('authorization', url) };
    if (!proxy) return start(url, { path, headers });
    if (url.protocol === 'http:') {
      const forProxy = { ...headers, ...credentials('proxy-authorization', proxy) };
      return start(proxy, { path: url.origin + path, headers: forProxy });
    }
    const socket = await tunnel(url, proxy);
    return start(url, { path, headers, createConnection: () => socket });
  }

  async function bodyOf(response: IncomingMessage, limit: number): Promise<Uint8Array> {
    const tooLarge = new Error(`the response is larger than the limit of ${limit / 2 ** 20} MiB`);
    if (Number(response.headers['content-length']) > limit) throw tooLarge;
    const chunks: Buffer[] = [];
    let length = 0;
    try {
      for await (const chunk of response) {
        length += chunk.length;
        if (length > limit) throw tooLarge;
        chunks.push(chunk);
      }
      const encoding = response.headers['content-encoding']?.toLowerCase() ?? '';
      const unpack = encoding === 'br' ? zlib.brotliDecompressSync : /gzip|deflate/.test(encoding) && zlib.unzipSync;
      const body = Buffer.concat(chunks.splice(0));
      return new Uint8Array(unpack ? unpack(body, { maxOutputLength: limit }) : body);
    } catch (error) {
      if (error === tooLarge || error instanceof RangeError) throw tooLarge;
      throw new Error(`the response is cut short or damaged (${(error as Error).message})`);
    }
  }

  return async ({ address, proxy, limit }) => {
    const sent = await request(new URL(address), proxy ? new URL(proxy) : undefined);
    // An error that comes after the headers is also reported by the body.
    sent.on('error', () => {});
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const { statusCode: status = 0, statusMessage: statusText = '', headers } = response;
    const bytes = status < 300 ? await bodyOf(response, limit) : new Uint8Array(0);
    response.destroy();
    return { status, statusText, headers, bytes };
  };
};
