// A JDBC URL and its properties, with the meanings that MySQL's Connector/J gives them.
import { isIP } from 'node:net';
import { type Settings, wholeNumber } from '../../../common/config/setting.js';
import { notImplemented, SparkError } from '../../../common/errors.js';
import { sessionZone, zoneOf } from '../../../types/datetime/zone.js';
import { Options } from '../../options.js';

export type Encryption = 'DISABLED' | 'PREFERRED' | 'REQUIRED' | 'VERIFY_CA' | 'VERIFY_IDENTITY';

export interface MySqlLogin {
  readonly address: string;
  readonly host: string;
  readonly port: number;
  readonly database?: string;
  readonly user?: string;
  readonly password?: string;
  readonly encryption: Encryption;
  readonly connectMillis: number;
  /** The zone of the clocks in DATETIME and TIMESTAMP columns. */
  readonly zone: string;
  readonly zeroDates: 'exception' | 'null' | 'round';
  readonly tinyIntIsBoolean: boolean;
  readonly yearIsDate: boolean;
  readonly prefersNtz: boolean;
}

const URL_PARTS =
  /^(jdbc:\w+:\/\/)(?:([^:@/?]*)(?::([^@/?]*))?@)?(\[[\da-f:.]+\]|[\w.-]*)(?::(\d{1,5}))?(?:\/([^?;=@]*))?(?:\?(.*))?$/is;
/** They tune the Java driver, and ask for what happens here anyway. The connection is always in UTF-8. */
const SETTLED_PROPERTIES = [
  'useUnicode',
  'characterEncoding',
  'rewriteBatchedStatements',
  'allowPublicKeyRetrieval',
  'useServerPrepStmts',
  'cachePrepStmts',
  'useCursorFetch',
  'permitMysqlScheme',
];

/** A `%` that starts no escape stands for itself, as it may in a password. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function queryProperties(query: string, warn: (message: string) => void): Record<string, string> {
  const pairs = query
    .split('&')
    .filter(Boolean)
    .map((pair) => /^([a-z][\w.]*)=(.*)$/is.exec(pair));
  if (pairs.includes(null)) warn('A part of the JDBC URL is not name=value. Write & in a value as %26.');
  return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1], unescaped(pair[2])]] : [])));
}

export function mysqlLogin(url: string, given: Options, settings: Settings, warn: (text: string) => void): MySqlLogin {
  const parts = URL_PARTS.exec(url);
  if (!parts || Number(parts[5]) > 65_535) {
    // The URL may hold the password, so it is not shown.
    const reason = 'The option url must have the form jdbc:mysql://host:port/database?name=value, with one host.';
    throw new SparkError('INVALID_PARAMETER_VALUE', reason, { parameters: { parameter: 'url' } });
  }
  const [, scheme, user, password, host, port = '3306', database = '', query = ''] = parts;
  const inUrl = new Options(queryProperties(query, warn));
  /** An option wins over the URL. */
  const property = <T>(read: (options: Options) => T | undefined): T | undefined => {
    const fallback = read(inUrl);
    return read(given) ?? fallback;
  };
  const flag = (name: string): boolean | undefined => property((options) => options.flag(name));
  const zone = property((options) => options.text('connectionTimeZone', 'serverTimezone')) ?? 'LOCAL';
  if (zone === 'SERVER') throw notImplemented("The connectionTimeZone SERVER, in place of the zone's name,");
  const [usesSsl, requiresSsl, verifies] = ['useSSL', 'requireSSL', 'verifyServerCertificate'].map(flag);
  const strongest = verifies ? 'VERIFY_CA' : requiresSsl ? 'REQUIRED' : 'PREFERRED';
  const sslMode = property((options) =>
    options.choice('sslMode', 'DISABLED', 'PREFERRED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'),
  );
  const zeroDates = property((options) =>
    options.choice('zeroDateTimeBehavior', 'exception', 'round', 'convertToNull', 'CONVERT_TO_NULL'),
  );
  const login: MySqlLogin = {
    address: `${scheme}${host}:${port}/${database}`,
    host: host.replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(port),
    database: unescaped(database) || undefined,
    user: property((options) => options.text('user')) ?? (user && unescaped(user)),
    password: property((options) => options.text('password')) ?? (password && unescaped(password)),
    encryption: sslMode ?? (usesSsl === false ? 'DISABLED' : strongest),
    connectMillis: property((options) => options.parsed('connectTimeout', wholeNumber)) ?? 30_000,
    zone: (zone === 'LOCAL' ? sessionZone(settings) : zoneOf(zone)).id,
    zeroDates: zeroDates === 'convertToNull' || zeroDates === 'CONVERT_TO_NULL' ? 'null' : (zeroDates ?? 'exception'),
    tinyIntIsBoolean: flag('tinyInt1isBit') ?? true,
    yearIsDate: flag('yearIsDateType') ?? true,
    prefersNtz: given.flag('preferTimestampNTZ') ?? false,
  };
  // The driver would compare the certificate with the name localhost.
  if (sslMode === 'VERIFY_IDENTITY' && isIP(login.host))
    throw notImplemented('VERIFY_IDENTITY for a host given by its IP address');
  for (const options of [inUrl, given]) options.accept(...SETTLED_PROPERTIES);
  inUrl.reportUnused('jdbc', warn);
  return login;
}
