// Spark Connect's connection string: `sc://host:port/;name=value;name=value`.
import { SparkError } from '../common/errors.js';

const DEFAULT_PORT = 15002;
const SYNTAX = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/((?:;.*)?))?$/i;
const LOOPBACK = /^(localhost|127(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}|\[::1\])$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export interface Address {
  /** `host:port`, which is all of the string that may be shown. */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly userId?: string;
  readonly userAgent?: string;
  readonly sessionId?: string;
  readonly maxMessageBytes?: number;
  /** A function, so that printing a session shows no token. */
  headers(): ReadonlyMap<string, string>;
}

/** No reason quotes the string, which may hold a token anywhere when it is malformed. */
const invalid = (reason: string): SparkError => new SparkError('INVALID_CONNECT_URL', reason);

function parameterOf(text: string): [string, string] {
  const [, name, value] = /^([\w.-]+)=(.*)$/.exec(text) ?? [];
  if (!name) throw invalid('Each parameter of a connection string is written name=value.');
  try {
    return [name.toLowerCase(), decodeURIComponent(value)];
  } catch {
    throw invalid(`The parameter ${name} has a stray percent sign. Write it as %25.`);
  }
}

export function parseAddress(url: string, defaultToken?: string): Address {
  const [, host, port = DEFAULT_PORT, tail = ''] = SYNTAX.exec(url.trim()) ?? [];
  if (!host || Number(port) > 0xffff)
    throw invalid('Write the address as sc://host:port, or sc://host:port/;name=value.');
  const headers = new Map(tail.split(';').filter(Boolean).map(parameterOf));
  const take = (name: string, form?: RegExp, expected?: string): string | undefined => {
    const value = headers.get(name);
    if (value !== undefined && form?.test(value) === false) throw invalid(`The parameter ${name} must be ${expected}.`);
    headers.delete(name);
    return value;
  };
  const ssl = take('use_ssl', /^(true|false)$/i, 'true or false')?.toLowerCase();
  const size = take('grpc_max_message_size', /^\d{1,10}$/, 'a number of bytes');
  const identity = {
    userId: take('user_id'),
    userAgent: take('user_agent'),
    sessionId: take('session_id', UUID, 'a UUID'),
  };
  const token = take('token') ?? defaultToken;
  if (token) headers.set('authorization', `Bearer ${token}`);
  for (const [name, value] of headers)
    if (!/^[ -~]*$/.test(value) || name.endsWith('-bin'))
      throw invalid(`The header ${name} must be printable ASCII text.`);

  const isLoopback = LOOPBACK.test(host);
  const needsTls = headers.has('authorization') && !isLoopback;
  if (needsTls && ssl === 'false')
    throw invalid('A token goes to another machine only over TLS. Remove use_ssl=false.');
  return {
    target: `${host}:${port}`,
    isLoopback,
    usesTls: needsTls || ssl === 'true',
    ...identity,
    maxMessageBytes: size === undefined ? undefined : Number(size),
    headers: () => headers,
  };
}
