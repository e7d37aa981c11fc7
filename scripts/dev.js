// The server with hot reload. Vite serves the page and its shaders from source, on the game's own port.
// A change to the server's code rebuilds and restarts it, and open pages reconnect by themselves.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, watch } from 'node:fs';
import { build } from 'vite';

let server;
let restarting = Promise.resolve();

async function restart() {
  if (server?.exitCode === null && server.kill()) await once(server, 'exit');
  server = spawn(
    process.execPath,
    ['dist/cli/overhang.js', 'serve', '--dev', ...process.argv.slice(2)],
    {
      stdio: 'inherit',
      env: { ...process.env, NODE_ENV: 'development' },
    },
  );
}

// This overwrites part of the finished build.
rmSync('dist/.built', { force: true });
watch('shared/terrain/kernels', () =>
  spawn(process.execPath, ['scripts/build-kernels.js'], { stdio: 'inherit' }),
);
const watcher = await build({
  logLevel: 'warn',
  build: { ssr: true, watch: { exclude: ['**/client/**', '**/shaders/**'] } },
});
watcher.on('event', ({ code }) => {
  if (code === 'BUNDLE_END') restarting = restarting.then(restart);
});
for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => {
    server?.kill();
    process.exit(0);
  });
}
