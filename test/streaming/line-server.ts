import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A server on loopback for a socket stream to read. */
export async function lineServer() {
  const sockets: Socket[] = [];
  const server = createServer((socket) => sockets.push(socket.resume())).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return {
    port: (server.address() as AddressInfo).port,
    /** Sends the pieces on the next connection and ends it. It resolves when the reader has seen the end. */
    async serve(...pieces: (string | Uint8Array)[]) {
      if (sockets.length === 0) await once(server, 'connection');
      const [socket] = sockets.splice(0, 1);
      for (const piece of pieces) await new Promise((resolve) => socket.write(piece, resolve));
      await once(socket.end(), 'close');
    },
  };
}
