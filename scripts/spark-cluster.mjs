// A Standalone master, one worker and a Spark Connect server, from the jars of pyspark, all on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { installPythonTools } from './python-tools.mjs';

const HOST = '127.0.0.1';
/** These JVMs live for minutes, which is too short to repay the optimizing compiler. */
const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

export function sparkHome() {
  const program = 'import importlib.util as u; print(u.find_spec("pyspark").submodule_search_locations[0])';
  return execFileSync(join(installPythonTools('pyspark'), 'python'), ['-c', program], { encoding: 'utf8' }).trim();
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, HOST, () => resolve(Boolean(socket.destroy()))).on('error', () => resolve(false));
  });
}

/** Gives the Connect server's port, and the function that stops all three. */
export async function startSparkCluster() {
  const home = sparkHome();
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-cluster-'));
  const env = {
    ...process.env,
    SPARK_HOME: home,
    SPARK_SCALA_VERSION: '2.13',
    SPARK_LOCAL_IP: HOST,
    SPARK_LOCAL_DIRS: folder,
    SPARK_DAEMON_JAVA_OPTS: `${QUICK_JVM} -Dspark.master.rest.enabled=false`,
  };
  const running = [];

  async function start(name, port, command, ...args) {
    const log = join(folder, `${name}.log`);
    const output = openSync(log, 'w');
    // A group of its own, so that the worker's executor ends with it.
    const child = spawn(join(home, 'bin', command), args.map(String), {
      env,
      cwd: folder,
      detached: true,
      stdio: ['ignore', output, output],
    });
    const exited = once(child, 'exit');
    running.push({ child, exited });
    while (!(await isListening(port))) {
      if (child.exitCode !== null) throw new Error(`Spark's ${name} did not start:\n${readFileSync(log, 'utf8')}`);
      await Promise.race([sleep(200), exited]);
    }
  }

  async function stop() {
    for (const { child } of running) if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
    await Promise.allSettled(running.map(({ exited }) => exited));
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  const [masterPort, workerPort, port] = [await freePort(), await freePort(), await freePort()];
  const master = `spark://${HOST}:${masterPort}`;
  const daemon = (name, className, ownPort, ...args) =>
    start(name, ownPort, 'spark-class', className, '--host', HOST, '--port', ownPort, '--webui-port', 0, ...args);
  const settings = Object.entries({
    'spark.connect.grpc.binding.address': HOST,
    'spark.connect.grpc.binding.port': port,
    'spark.connect.progress.reportInterval': '200ms',
    'spark.driver.host': HOST,
    'spark.driver.extraJavaOptions': QUICK_JVM,
    'spark.executor.extraJavaOptions': QUICK_JVM,
    'spark.sql.shuffle.partitions': 2,
    'spark.sql.warehouse.dir': join(folder, 'warehouse'),
    'spark.checkpoint.dir': join(folder, 'checkpoints'),
    'spark.ui.enabled': false,
    'spark.log.level': 'WARN',
  }).flatMap(([key, value]) => ['--conf', `${key}=${value}`]);
  try {
    await daemon('master', 'org.apache.spark.deploy.master.Master', masterPort);
    const server = 'org.apache.spark.sql.connect.service.SparkConnectServer';
    const resources = ['--cores', 2, '--memory', '1g', '--work-dir', join(folder, 'work')];
    await Promise.all([
      daemon('worker', 'org.apache.spark.deploy.worker.Worker', workerPort, ...resources, master),
      start('Connect server', port, 'spark-submit', '--master', master, '--class', server, ...settings),
    ]);
  } catch (error) {
    await stop();
    throw error;
  }
  return { port, stop };
}
