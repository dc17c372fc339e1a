// The Java libraries that development needs, pinned here and fetched by Maven into the ignored .cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from './python-tools.mjs';

const ARTIFACTS = { 'mysql-connector-j': { group: 'com.mysql', version: '9.4.0' } };

/** The path of the jar, which is fetched if it is missing. */
export function mavenJar(name) {
  const { group, version } = ARTIFACTS[name];
  const folder = join(CACHE, 'jars');
  const jar = join(folder, `${name}-${version}.jar`);
  const args = ['-q', '-B', 'dependency:copy', `-Dartifact=${group}:${name}:${version}`, `-DoutputDirectory=${folder}`];
  if (!existsSync(jar)) execFileSync('mvn', args, { stdio: ['ignore', 2, 2] });
  return jar;
}
