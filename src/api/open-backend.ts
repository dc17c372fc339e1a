import type { Backend } from '../backend/backend.js';
import { Configuration } from '../common/config/configuration.js';
import { MASTER, REMOTE } from '../common/config/execution.js';
import { SparkError } from '../common/errors.js';
import { parseAddress } from '../connect/address.js';
import { ConnectBackend } from '../connect/connect-backend.js';
import { LocalBackend } from '../session/local-backend.js';
import { changeSetting } from '../session/settings.js';

/** A connection string without its parameters, which may hold a token. */
export const shownRemote = (url: string): string => url && `sc://${parseAddress(url).target}`;

/** The back end that `settings` choose, with those settings in force. */
export function openBackend(settings: ReadonlyMap<string, string>): Backend {
  const { SPARK_REMOTE, SPARK_CONNECT_AUTHENTICATE_TOKEN } = process.env;
  const url = settings.get(REMOTE.key) ?? SPARK_REMOTE;
  if (url && settings.has(MASTER.key)) {
    const reason = `Both a master and a cluster (${REMOTE.key} or SPARK_REMOTE) are given. Leave one out.`;
    throw new SparkError('CANNOT_CONFIGURE_SPARK_CONNECT_MASTER', reason);
  }
  const configuration = new Configuration();
  if (url) configuration.set(REMOTE.key, shownRemote(url));
  for (const [key, value] of settings) if (key !== REMOTE.key) changeSetting(configuration, key, value);
  configuration.markInitial();
  if (!url) return new LocalBackend(configuration);
  return new ConnectBackend(configuration, parseAddress(url, SPARK_CONNECT_AUTHENTICATE_TOKEN));
}
