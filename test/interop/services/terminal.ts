import { installDebianPackage } from '../../../scripts/debian-packages.mjs';
import { binary, Conversation } from '../../cli/commands.js';

/** Starts one of our commands on a pseudo-terminal of 80 columns, which the `script` of util-linux supplies. */
export function atTerminal([name, ...args]: string[], cwd: string, env?: NodeJS.ProcessEnv): Conversation {
  installDebianPackage('bsdutils', '/usr/bin/script');
  const words = [process.execPath, binary(name), ...args].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  const command = `stty columns 80 rows 24 && exec ${words.join(' ')}`;
  return new Conversation('script', ['--quiet', '--return', '--command', command, '/dev/null'], cwd, env);
}
