import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

function serve(load) {
  const { parentPort, workerData } = load('node:worker_threads');
  const { requests, tls } = workerData;
  const packed = load('node:zlib').gzipSync(`<r>${'x'.repeat(5000)}</r>`);
  const gzip = { 'content-encoding': 'gzip' };
  const user = (header = '') => atob(header.slice('Basic '.length));
  const pages = {
    '/doc': (out) => out.writeHead(200, { 'content-type': 'text/xml; charset=latin1' }).end('<r>\xe9</r>', 'latin1'),
    '/moved': (out) => out.writeHead(302, { location: '/doc' }).end(),
    '/loop': (out) => out.writeHead(302, { location: '/loop' }).end(),
    '/to': (out, _, query) => out.writeHead(302, { location: query }).end(),
    '/user': (out, headers) => out.end(`<r>${user(headers.authorization)}</r>`),
    '/broken': (out) => out.end('<r>'),
    '/gzip': (out) => out.writeHead(200, gzip).end(packed),
    '/short-gzip': (out) => out.writeHead(200, gzip).end(packed.subarray(0, -12)),
    '/short': (out) => out.writeHead(200, { 'content-length': 99 }).write('<r/>', () => out.destroy()),
    '/huge': (out) => out.writeHead(200, { 'content-length': 2 ** 30 }).write('<r>'),
    '/chunked': (out) => out.write('x'.repeat(5000)),
  };
  const answer = ({ url, headers }, out) => {
    Atomics.add(requests, 0, 1);
    const [path, query] = url.split('?');
    if (!url.startsWith('/')) out.end(`<proxied>${url} ${user(headers['proxy-authorization'])}</proxied>`);
    else if (pages[path]) pages[path](out, headers, query);
    else out.writeHead(404).end();
  };
  const server = tls ? load('node:https').createServer(tls, answer) : load('node:http').createServer(answer);
  server.on('connect', ({ url, headers }, client) => {
    Atomics.add(requests, 0, 1);
    if (user(headers['proxy-authorization']) !== 'me:secret') return client.end('HTTP/1.1 407 Who\r\n\r\n');
    const target = load('node:net').connect(url.split(':')[1], '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    for (const socket of [client, target]) socket.on('error', () => {});
  });
  server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
}

/** A web server on loopback that also acts as a proxy. It has a thread of its own, since a read blocks this one. */
export async function startServer(tls = undefined) {
  const requests = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(`(${serve})(require)`, { eval: true, execArgv: [], workerData: { requests, tls } });
  onTestFinished(() => worker.terminate());
  const [port] = await once(worker, 'message');
  const host = `127.0.0.1:${port}`;
  return { host, address: `${tls ? 'https' : 'http'}://${host}`, requests };
}
