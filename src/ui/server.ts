import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { ICON, SCRIPT } from './assets/script.js';
import { STYLE } from './assets/style.js';
import type { Markup } from './html.js';

/** Gives the page at an address, if there is one. */
export type Site = (url: URL) => Promise<Markup | undefined> | Markup | undefined;

type Reply = readonly [status: number, type: string, body: string];

const PORTS_TRIED = 100;
/** A page elsewhere can point its own name at 127.0.0.1, but its requests then carry that name. Any port may be a tunnel's. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
};

const ASSETS: ReadonlyMap<string, Reply> = new Map([
  ['/style.css', [200, 'text/css', STYLE]],
  ['/script.js', [200, 'text/javascript', SCRIPT]],
  ['/icon.svg', [200, 'image/svg+xml', ICON]],
]);

async function replyTo({ method, headers, url = '/' }: IncomingMessage, site: Site): Promise<Reply> {
  if (!OWN_HOST.test(headers.host ?? '')) return [403, 'text/plain', 'This server answers only as localhost.'];
  if (method !== 'GET' && method !== 'HEAD') return [405, 'text/plain', 'These pages can only be read.'];
  const address = new URL(url, 'http://localhost');
  const asset = ASSETS.get(address.pathname);
  if (asset) return asset;
  const page = await site(address);
  return page
    ? [200, 'text/html', page.source]
    : [404, 'text/plain', 'There is no such page, or its job was forgotten.'];
}

async function listenFrom(server: Server, first: number): Promise<number> {
  for (let port = first; ; port++) {
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
      const address = server.address();
      return typeof address === 'object' && address ? address.port : port;
    } catch (error) {
      const isTaken = error instanceof Error && 'code' in error && error.code === 'EADDRINUSE';
      if (!isTaken || port >= first + PORTS_TRIED) throw error;
    }
  }
}

/** Serves on loopback, at `port` or the next that is free. */
export async function serve(site: Site, port: number): Promise<{ server: Server; url: string }> {
  const server = createServer(async (request, response) => {
    const [status, type, body] = await replyTo(request, site).catch((error): Reply => [500, 'text/plain', `${error}`]);
    response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
  });
  return { server, url: `http://localhost:${await listenFrom(server, port)}` };
}
