import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Backoff, type Client } from './client.js';
import { cancelled, hasClass } from './failures.js';
import type * as proto from './generated/messages.js';

const INTERRUPT_TRIES = 4;
const INTERRUPT_PAUSE_MS = 150;

/**
 * One plan running on the server. We choose its id, and the server runs an id at most once. So after a cut it is safe to
 * ask for what follows the last response that we read, and to send the plan again if the server has never heard of it.
 */
export class Execution {
  private readonly operationId = randomUUID();
  private readonly stopping = new AbortController();
  private lastResponseId?: string;
  private isOver = false;
  private ending?: Promise<void>;

  constructor(
    private readonly client: Client,
    private readonly plan: proto.Plan,
  ) {}

  /** Each response exactly once. Call `end` afterwards. */
  async *responses(): AsyncGenerator<proto.ExecutePlanResponse> {
    const { signal } = this.stopping;
    try {
      yield* this.followed(signal);
    } catch (error) {
      if (signal.aborted || hasClass(error, 'OPERATION_CANCELED')) throw cancelled();
      this.isOver = !hasClass(error, 'CLUSTER_UNREACHABLE', 'CLUSTER_FAILURE');
      throw error;
    }
  }

  /** Interrupts the plan if it is still running, and lets the server forget it. It never fails. */
  end(): Promise<void> {
    this.ending ??= this.release();
    return this.ending;
  }

  private async *followed(signal: AbortSignal): AsyncGenerator<proto.ExecutePlanResponse> {
    const { client, operationId, plan } = this;
    const requestOptions = [{ reattachOptions: { reattachable: true } }];
    let backoff = new Backoff();
    // A server also ends a healthy stream every few minutes, and expects the client to come back.
    for (let isSent = false; !this.isOver; ) {
      const stream = isSent
        ? client.stream('ReattachExecute', { operationId, lastResponseId: this.lastResponseId }, signal)
        : client.stream('ExecutePlan', { operationId, plan, requestOptions }, signal);
      isSent = true;
      try {
        for await (const response of stream) {
          signal.throwIfAborted();
          this.lastResponseId = response.responseId;
          this.isOver = response.resultComplete !== undefined;
          backoff = new Backoff();
          yield response;
        }
      } catch (error) {
        if (this.isOver) return;
        if (hasClass(error, 'INVALID_HANDLE.OPERATION_NOT_FOUND') && !this.lastResponseId) isSent = false;
        else if (
          !hasClass(
            error,
            'CLUSTER_UNREACHABLE',
            'INVALID_CURSOR.DISCONNECTED',
            'INVALID_HANDLE.OPERATION_ALREADY_EXISTS',
          )
        )
          throw error;
        await backoff.pause(error, signal);
      }
    }
  }

  private async release(): Promise<void> {
    const { client, operationId } = this;
    this.stopping.abort();
    for (let tries = 0; !this.isOver && tries < INTERRUPT_TRIES; tries++) {
      const answer = await client.notify('Interrupt', { interruptType: 'INTERRUPT_TYPE_OPERATION_ID', operationId });
      // An interrupt can overtake the plan that it is meant for.
      if (!answer || answer.interruptedIds || this.lastResponseId) break;
      await sleep(INTERRUPT_PAUSE_MS);
    }
    await client.notify('ReleaseExecute', { operationId, releaseAll: {} });
  }
}
