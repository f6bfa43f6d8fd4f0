import { BlockList, isIP } from 'node:net';

function isInNetwork(host: string, network: string): boolean {
  const [address, bits] = network.split('/');
  const version = isIP(host);
  if (version === 0 || isIP(address) !== version || !(Number(bits) <= (version === 4 ? 32 : 128))) return false;
  const list = new BlockList();
  const family = version === 4 ? 'ipv4' : 'ipv6';
  list.addSubnet(address, Number.parseInt(bits, 10), family);
  return list.check(host, family);
}

/** An entry of `no_proxy` is `*`, a network, an address, or a domain with all below it; the last two may have a port. */
function isExempt({ hostname, port, protocol }: URL, entry: string): boolean {
  const host = hostname.replace(/^\[|[\].]$/g, '');
  if (entry === '*' || entry === host) return true;
  if (/\/\d+$/.test(entry)) return isInNetwork(host, entry);
  const [, name, onlyPort] = /^(?:\*?\.|\[)?(.*?)[\].]?(?::(\d+))?$/.exec(entry) as RegExpExecArray;
  if (onlyPort && onlyPort !== (port || (protocol === 'https:' ? '443' : '80'))) return false;
  return host === name || (isIP(host) === 0 && host.endsWith(`.${name}`));
}

/** The address of the proxy for a request, if the environment names one. The variables are read as curl reads them. */
export function proxyFor(url: URL, variables: NodeJS.ProcessEnv): string | undefined {
  const variable = (name: string): string => variables[name] ?? variables[name.toUpperCase()] ?? '';
  const proxy = variable(`${url.protocol.slice(0, -1)}_proxy`).trim();
  const exempt =
    variable('no_proxy')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (proxy === '' || exempt.some((entry) => isExempt(url, entry))) return undefined;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}
