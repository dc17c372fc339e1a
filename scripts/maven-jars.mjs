// The Java libraries that development needs, pinned here and fetched by Maven into the ignored .cache folder.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from './python-tools.mjs';

const ARTIFACTS = {
  'mysql-connector-j': { group: 'com.mysql', version: '9.4.0' },
  'kafka_2.13': { group: 'org.apache.kafka', version: '4.1.0' },
  'spark-sql-kafka-0-10_2.13': { group: 'org.apache.spark', version: '4.3.0' },
};

const maven = (...args) => execFileSync('mvn', ['-q', '-B', ...args], { stdio: ['ignore', 2, 2] });

/** The path of the jar, which is fetched if it is missing. */
export function mavenJar(name) {
  const { group, version } = ARTIFACTS[name];
  const folder = join(CACHE, 'jars');
  const jar = join(folder, `${name}-${version}.jar`);
  if (!existsSync(jar))
    maven('dependency:copy', `-Dartifact=${group}:${name}:${version}`, `-DoutputDirectory=${folder}`);
  return jar;
}

/** The paths of the jar and of all that it needs at run time. */
export function mavenClassPath(name) {
  const { group, version } = ARTIFACTS[name];
  const project = join(CACHE, 'jars', `${name}-${version}`);
  const [pom, partial, folder] = ['pom.xml', 'partial', 'lib'].map((each) => join(project, each));
  if (!existsSync(folder)) {
    const named = (...parts) =>
      ['groupId', 'artifactId', 'version'].map((tag, i) => `<${tag}>${parts[i]}</${tag}>`).join('');
    const dependencies = `<dependencies><dependency>${named(group, name, version)}</dependency></dependencies>`;
    mkdirSync(project, { recursive: true });
    writeFileSync(
      pom,
      `<project><modelVersion>4.0.0</modelVersion>${named('local', 'jars', 1)}${dependencies}</project>`,
    );
    maven('-f', pom, 'dependency:copy-dependencies', '-DincludeScope=runtime', `-DoutputDirectory=${partial}`);
    renameSync(partial, folder);
  }
  return readdirSync(folder).map((jar) => join(folder, jar));
}
