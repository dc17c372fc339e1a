import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Address } from './address.js';
import type { Channel, StreamingCalls, UnaryCalls } from './channel.js';
import { hasClass } from './failures.js';
import type * as proto from './generated/messages.js';

/** A server keeps a query without a reader for five minutes. */
const PATIENCE_MS = 120_000;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;
/** For the calls that tidy up, which must not keep a script from ending. */
const FAREWELL_MS = 3000;

/** The pauses between the tries of one call. */
export class Backoff {
  private waitedMs = 0;

  /** Rethrows `error` when time is up. */
  async pause(error: unknown, signal?: AbortSignal): Promise<void> {
    if (this.waitedMs >= PATIENCE_MS) throw error;
    const pauseMs = Math.min(FIRST_PAUSE_MS + this.waitedMs, LONGEST_PAUSE_MS);
    this.waitedMs += pauseMs;
    await sleep(pauseMs, undefined, { signal });
  }
}

/** The calls of one session on a server. It connects on first use. */
export class Client {
  private readonly sessionId: string;
  /** Sent back with each request, so that a restarted server refuses it instead of starting an empty session. */
  private serverSideSessionId?: string;
  private channel?: Promise<Channel>;

  constructor(readonly address: Address) {
    this.sessionId = address.sessionId ?? randomUUID();
  }

  /** For requests that are safe to repeat. A server that has never answered is not waited for. */
  async call<Name extends 'AnalyzePlan' | 'Config'>(
    name: Name,
    request: UnaryCalls[Name][0],
  ): Promise<UnaryCalls[Name][1]> {
    const channel = await this.open();
    for (const backoff = new Backoff(); ; ) {
      try {
        const response = await channel.call(name, { ...request, ...this.identity() });
        this.serverSideSessionId ??= response.serverSideSessionId;
        return response;
      } catch (error) {
        if (!this.serverSideSessionId || !hasClass(error, 'CLUSTER_UNREACHABLE')) throw error;
        await backoff.pause(error);
      }
    }
  }

  /** Tried once, and undefined if that fails: in time the server tidies up by itself. */
  async notify<Name extends keyof UnaryCalls>(
    name: Name,
    request: UnaryCalls[Name][0],
  ): Promise<UnaryCalls[Name][1] | undefined> {
    const channel = await this.open();
    return channel.call(name, { ...request, ...this.identity() }, FAREWELL_MS).catch(() => undefined);
  }

  async *stream<Name extends keyof StreamingCalls>(
    name: Name,
    request: StreamingCalls[Name],
    signal: AbortSignal,
  ): AsyncGenerator<proto.ExecutePlanResponse> {
    const channel = await this.open();
    signal.throwIfAborted();
    yield* channel.stream(name, { ...request, ...this.identity() }, signal);
  }

  async close(): Promise<void> {
    if (this.serverSideSessionId) await this.notify('ReleaseSession', {});
    (await this.channel)?.close();
  }

  private open(): Promise<Channel> {
    this.channel ??= import('./channel.js').then(({ Channel }) => new Channel(this.address));
    return this.channel;
  }

  private identity(): proto.ConfigRequest {
    const { userId = process.env.SPARK_USER ?? process.env.USER ?? '', userAgent = 'firesteel' } = this.address;
    return {
      sessionId: this.sessionId,
      clientObservedServerSideSessionId: this.serverSideSessionId,
      userContext: { userId },
      clientType: userAgent,
    };
  }
}
