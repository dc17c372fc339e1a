// What may stand between a client and the Connect server, on loopback, for the length of one test.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import * as http2 from 'node:http2';
import { type AddressInfo, connect, createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { CONNECT_PORT } from './cluster.js';

const HOST = '127.0.0.1';

async function listen(server: Server): Promise<number> {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket)).listen(0, HOST);
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  await once(server, 'listening');
  return (server.address() as AddressInfo).port;
}

/** Drops a piece of the traffic, and its connection with it, whenever `cuts` says so. */
export async function cuttingProxy(cuts: (piece: Buffer, from: 'client' | 'server') => boolean): Promise<string> {
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port: CONNECT_PORT, host: HOST, noDelay: true });
    for (const [source, target, from] of [
      [client, upstream, 'client'],
      [upstream, client, 'server'],
    ] as const) {
      source.on('data', (piece) => {
        if (cuts(piece, from)) source.destroy();
        else if (!target.write(piece)) source.pause();
      });
      target.on('drain', () => source.resume());
      source.on('error', () => undefined).on('close', () => target.destroy());
    }
  });
  return `sc://${HOST}:${await listen(server)}`;
}

/** Ends TLS, and lets through only the requests that bear `token`. It quotes a token that it refuses. */
export async function tlsGateway(folder: string, token: string) {
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  const upstream = http2.connect(`http://${HOST}:${CONNECT_PORT}`);
  onTestFinished(() => upstream.destroy());
  const requests: http2.IncomingHttpHeaders[] = [];
  const server = http2.createSecureServer({ key: readFileSync(key), cert: readFileSync(certificate) });
  server.on('stream', (stream, headers) => {
    requests.push(headers);
    stream.on('error', () => undefined);
    if (headers.authorization !== `Bearer ${token}`) {
      const refusal = { 'grpc-status': '16', 'grpc-message': `Unknown: ${headers.authorization}` };
      stream.respond({ 'content-type': 'application/grpc', ...refusal }, { endStream: true });
      return;
    }
    const forwarded = upstream.request({ ...headers, ':scheme': 'http' }).on('error', () => stream.destroy());
    const trailers = new Promise<http2.IncomingHttpHeaders>((resolve) => forwarded.on('trailers', resolve));
    stream.pipe(forwarded);
    forwarded.on('response', (response) => {
      if (stream.destroyed) return;
      if ('grpc-status' in response) return stream.respond(response, { endStream: true });
      stream.respond(response, { waitForTrailers: true });
      forwarded.pipe(stream).on('wantTrailers', async () => stream.sendTrailers(await trailers));
    });
  });
  return { url: `sc://localhost:${await listen(server)}`, certificate, requests };
}
