// A private MariaDB server for tests and benchmarks: on loopback, in a temporary folder, gone when it is stopped.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createConnection } from 'mysql2/promise';
import { installDebianPackage } from './debian-packages.mjs';

const SERVER = '/usr/sbin/mariadbd';
const START_MILLIS = 60_000;

/** A loopback port on which nothing listens. */
export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function accepts(login) {
  try {
    await (await createConnection(login)).end();
    return true;
  } catch {
    return false;
  }
}

/** Installs the server if it is missing. `login` is for an account with every privilege. */
export async function startMariaDb() {
  installDebianPackage('mariadb-server', SERVER);
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-mariadb-'));
  const [init, log] = [join(folder, 'init.sql'), join(folder, 'error.log')];
  const login = { host: '127.0.0.1', port: await freePort(), user: 'tester', password: randomUUID() };
  const common = ['--no-defaults', `--datadir=${join(folder, 'data')}`, `--user=${userInfo().username}`];
  execFileSync('mariadb-install-db', [...common, '--skip-test-db'], { stdio: 'pipe' });
  writeFileSync(init, `GRANT ALL ON *.* TO tester@'127.0.0.1' IDENTIFIED BY '${login.password}' WITH GRANT OPTION;\n`);
  const flags = {
    'bind-address': login.host,
    port: login.port,
    socket: join(folder, 'socket'),
    'init-file': init,
    'log-error': log,
    'skip-name-resolve': 1,
    'character-set-server': 'utf8mb4',
    'default-time-zone': '+00:00',
  };
  const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
  const server = spawn(SERVER, [...common, ...args], { stdio: 'ignore' });
  const ended = once(server, 'exit');
  const stop = async () => {
    server.kill('SIGKILL');
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };
  for (const deadline = Date.now() + START_MILLIS; !(await accepts(login)); await sleep(100)) {
    if (server.exitCode === null && Date.now() < deadline) continue;
    const reason = readFileSync(log, 'utf8');
    await stop();
    throw new Error(`MariaDB did not start:\n${reason}`);
  }
  return { login, stop };
}
