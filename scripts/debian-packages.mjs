import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Installs a package unless `file`, which it provides, is there. That takes root. */
export function installDebianPackage(name, file) {
  if (existsSync(file)) return;
  if (process.getuid?.() !== 0) throw new Error(`${file} is missing. Install the package ${name}.`);
  const options = { stdio: ['ignore', 2, 2], env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', name], options);
}
