import { randomUUID } from 'node:crypto';
import { connect, type Socket } from 'node:net';
import { positiveInteger } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { warn } from '../../common/warn.js';
import { Options } from '../../datasource/options.js';
import { newAttribute } from '../../plan/expr-builders.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { field, STRING, type StructType, structType, TIMESTAMP } from '../../types/data-type.js';
import type { Clock } from '../clock.js';
import type { SourceRequest, StreamReader, StreamSource } from './stream-source.js';

/** Lines live only as long as the reader that received them, so a count from another run means nothing. */
interface SocketOffset {
  readonly run: string;
  readonly lines: number;
}

export interface SocketAddress {
  readonly host: string;
  readonly port: number;
}

const RECONNECT_MILLIS = 500;
/** With this many characters waiting for a batch, TCP holds the sender back. */
const MOST_HELD = 32 << 20;

class SocketReader implements StreamReader<SocketOffset> {
  private readonly run = randomUUID();
  private readonly rows: (readonly [line: string, time: bigint])[] = [];
  private released = 0;
  private held = 0;
  private socket?: Socket;
  private retry?: NodeJS.Timeout;
  private isClosed = false;
  private hasWarned = false;

  constructor(
    private readonly address: SocketAddress,
    private readonly schema: StructType,
    private readonly clock: Clock,
    private readonly maxLines: number,
  ) {
    this.connect();
  }

  async start(): Promise<SocketOffset> {
    return { run: this.run, lines: 0 };
  }

  async latest(from: SocketOffset): Promise<SocketOffset> {
    return this.rows.length === 0 ? from : { run: this.run, lines: this.released + this.rows.length };
  }

  readonly limit = (from: SocketOffset, to: SocketOffset): SocketOffset =>
    to.run === this.run ? { ...to, lines: Math.min(to.lines, this.own(from) + this.maxLines) } : to;

  async read(from: SocketOffset, to: SocketOffset): Promise<LogicalPlan> {
    const output = this.schema.fields.map(({ name, type }) => newAttribute(name, type));
    const rows = this.rows.slice(this.own(from) - this.released, this.own(to) - this.released);
    return { kind: 'LocalRelation', output, rows: rows.map((row) => row.slice(0, output.length)) };
  }

  summary({ lines }: SocketOffset): number {
    return lines;
  }

  release(offset: SocketOffset): void {
    for (const [line] of this.rows.splice(0, this.own(offset) - this.released)) this.held -= line.length + 1;
    this.released = this.own(offset);
    if (this.held < MOST_HELD) this.socket?.resume();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retry);
    this.socket?.destroy();
  }

  private own({ run, lines }: SocketOffset): number {
    return run === this.run ? lines : 0;
  }

  private connect(): void {
    const { host, port } = this.address;
    const socket = connect(port, host).setEncoding('utf8');
    let rest = '';
    this.socket = socket;
    socket.on('data', (text: string) => {
      const lines = text.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      this.hasWarned = false;
      this.take(lines);
    });
    socket.on('end', () => this.take(rest ? [rest] : []));
    socket.on('error', (error: NodeJS.ErrnoException) => {
      if (!this.hasWarned) warn(`Cannot read from ${host}:${port} (${error.code}). Trying again until it answers.`);
      this.hasWarned = true;
    });
    socket.on('close', () => {
      if (!this.isClosed) this.retry = setTimeout(() => this.connect(), RECONNECT_MILLIS);
    });
  }

  private take(lines: readonly string[]): void {
    const time = BigInt(this.clock.now()) * 1000n;
    for (const received of lines) {
      const line = received.endsWith('\r') ? received.slice(0, -1) : received;
      this.rows.push([line, time]);
      this.held += line.length + 1;
    }
    if (this.held >= MOST_HELD) this.socket?.pause();
  }
}

/** Lines of UTF-8 from a server. It connects again whenever the connection ends. */
export function socketSource(
  address: SocketAddress,
  { hasTime = false, maxLines = Infinity },
): StreamSource<SocketOffset> {
  const { host, port } = address;
  if (!host || !Number.isInteger(port) || port < 1 || port > 65535)
    throw new SparkError('INVALID_PARAMETER_VALUE', 'A socket needs a host, and a port from 1 to 65535.');
  const schema = structType([field('value', STRING), ...(hasTime ? [field('timestamp', TIMESTAMP)] : [])]);
  return {
    format: 'socket',
    location: `${host}:${port}`,
    schema,
    reader: (clock) => new SocketReader(address, schema, clock, maxLines),
  };
}

export function openSocket(request: SourceRequest): StreamSource<SocketOffset> {
  const options = new Options(request.options);
  const address = { host: options.text('host') ?? '', port: options.parsed('port', positiveInteger) ?? 0 };
  const hasTime = options.flag('includeTimestamp');
  options.reportUnused('socket', request.warn);
  return socketSource(address, { hasTime });
}
