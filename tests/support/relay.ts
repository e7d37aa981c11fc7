// A TCP relay on loopback between a client and a test's own server, which can delay, cut and go dead.
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

export async function startRelay(serverPort: number, delayMs = () => 0) {
  const sockets = new Set<Socket>();
  const dead = new WeakSet<Socket>();
  let isRefusing = false;
  let bytesToClients = 0;

  function forward(from: Socket, to: Socket) {
    let queue = Promise.resolve();
    const inOrder = (act: () => void) => {
      const due = new Promise((resolve) => setTimeout(resolve, delayMs()));
      queue = queue.then(() => due).then(() => (dead.has(from) ? undefined : act()));
    };
    sockets.add(from.setNoDelay());
    from.on('data', (bytes) => inOrder(() => to.write(bytes)));
    from.on('close', () => inOrder(() => to.destroy()));
    from.on('error', () => undefined);
  }

  const relay = createServer((client) => {
    if (isRefusing) return void client.destroy();
    const server = connect(serverPort, '127.0.0.1');
    forward(client, server);
    forward(server, client);
    server.on('data', ({ length }) => (bytesToClients += length));
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    isRefusing = true;
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    cut();
    relay.close();
  });
  return {
    url: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`,
    /** Closes every connection, and refuses new ones until `mend`. */
    cut,
    bytesToClients: () => bytesToClients,
    mend: () => (isRefusing = false),
    /** The open connections stay open, and carry nothing more. */
    goDead: () => sockets.forEach((socket) => dead.add(socket)),
  };
}
