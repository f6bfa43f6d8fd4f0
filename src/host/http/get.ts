import type { Resource } from '../../xml/events.ts';
import { resourceOfBytes } from '../../xml/resource.ts';
import { AsyncThread } from '../async-thread.ts';
import { unreadable } from '../file-source.ts';
import { exchanging } from './exchange.ts';
import { proxyFor } from './proxy.ts';

const TIMEOUT_MS = 60_000;
/** A response is held in memory whole. */
const LARGEST_RESPONSE = 512 * 2 ** 20;
const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

function webAddress(reference: string, base?: URL): URL | undefined {
  const url = URL.canParse(reference, base?.href) ? new URL(reference, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** Fetches a resource, following redirects. `variables` is the environment, which may name a proxy. */
export function get(uri: string, variables: NodeJS.ProcessEnv, limit = LARGEST_RESPONSE): Resource {
  const thread = new AsyncThread(exchanging);
  try {
    let url = webAddress(uri);
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!url) throw unreadable(uri, `it ${redirects > 0 ? 'redirects to' : 'is'} no valid http or https address`);
      const proxy = proxyFor(url, variables);
      if (proxy && !webAddress(proxy)) throw unreadable(uri, `the proxy ${proxy} is no valid http or https address`);
      thread.send({ address: url.href, proxy, limit });
      const answer = thread.receive(TIMEOUT_MS);
      const route = proxy && `the request went through the proxy ${proxy}`;
      if ('failure' in answer) throw unreadable(uri, answer.failure).note(route);
      const { status, statusText, headers, bytes } = answer;
      if (status < 300) {
        const encoding = /;\s*charset="?([\w.:-]+)/i.exec(headers['content-type'] ?? '')?.[1];
        return { ...resourceOfBytes(url.href.replace(/#.*/, ''), bytes), encoding };
      }
      if (!REDIRECTS.includes(status) || !headers.location) {
        throw unreadable(uri, `the server answers ${status} ${statusText}`).note(route);
      }
      url = webAddress(headers.location, url);
    }
    throw unreadable(uri, `it redirects more than ${MOST_REDIRECTS} times`);
  } finally {
    thread.close();
  }
}
