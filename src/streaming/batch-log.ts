import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { SparkError } from '../common/errors.js';
import { newAttribute } from '../plan/expr-builders.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { StructType } from '../types/data-type.js';
import { Checkpoint } from './checkpoint.js';
import type { StreamReader } from './sources/stream-source.js';

/** One for each source. */
export type Offsets = readonly unknown[];

export interface MicroBatch {
  readonly id: number;
  readonly time: number;
  /** Where it ends. It starts where the one before ended. */
  readonly offsets: Offsets;
}

interface Commit<State> extends MicroBatch {
  readonly streamId: string;
  /** Says what the offsets and the state mean, a line for each part of the stream. */
  readonly shape: readonly string[];
  readonly state: State;
}

type Records<State> = { readonly planned: MicroBatch; readonly committed: Commit<State> };

export interface LogRequest<State> extends Pick<Commit<State>, 'shape' | 'time' | 'state'> {
  readonly readers: readonly StreamReader[];
  /** Without one, nothing is stored. */
  readonly location?: string;
  /** It replaces whatever checkpoint is there. */
  readonly startsOver?: boolean;
}

function checkShape(stored: readonly string[], shape: readonly string[], folder: string): void {
  const at = [...stored, ...shape].findIndex((_, index) => stored[index] !== shape[index]);
  if (at < 0) return;
  const reason = `The checkpoint ${folder} is of a different stream: it has ${stored[at] ?? 'nothing'} where this one has ${shape[at] ?? 'nothing'}. Use a new folder.`;
  throw new SparkError('STATE_STORE_VALUE_SCHEMA_NOT_COMPATIBLE', reason);
}

/**
 * Cuts the sources into numbered batches. A batch's offsets are stored before it runs, and its state after. So a batch
 * that was cut short runs again with the same number, the same rows and the same state.
 */
export class BatchLog<State> {
  private constructor(
    readonly readers: readonly StreamReader[],
    /** Before the first batch its id is -1, and it has the offsets at which the stream starts. */
    public last: Commit<State>,
    /** The batch that an earlier run began and did not commit. */
    public unfinished: MicroBatch | undefined,
    private readonly checkpoint?: Checkpoint<Records<State>>,
  ) {}

  static async open<State>({ readers, location, startsOver, ...initial }: LogRequest<State>): Promise<BatchLog<State>> {
    const checkpoint = location === undefined ? undefined : new Checkpoint<Records<State>>(location);
    const found = startsOver ? undefined : checkpoint?.read('committed');
    if (checkpoint && found) checkShape(found.shape, initial.shape, checkpoint.folder);
    const planned = found && checkpoint?.read('planned');
    const last = found ?? {
      ...initial,
      id: -1,
      streamId: randomUUID(),
      offsets: await Promise.all(readers.map((reader) => reader.start())),
    };
    checkpoint?.takeOver();
    if (!found) {
      checkpoint?.write('planned', { id: last.id, time: last.time, offsets: last.offsets });
      checkpoint?.write('committed', last);
    }
    return new BatchLog(readers, last, planned?.id === last.id + 1 ? planned : undefined, checkpoint);
  }

  /** Where the sources end now. */
  available(signal: AbortSignal): Promise<Offsets> {
    return Promise.all(this.readers.map((reader, index) => reader.latest(this.last.offsets[index], signal)));
  }

  /** The batch that is next, which goes as far towards `available` as the sources' limits allow. */
  next(time: number, available: Offsets): MicroBatch {
    const offsets = this.readers.map(
      ({ limit }, index) => limit?.(this.last.offsets[index], available[index]) ?? available[index],
    );
    return this.unfinished ?? { id: this.last.id + 1, time, offsets };
  }

  hasRows({ offsets }: MicroBatch): boolean {
    return !isDeepStrictEqual(offsets, this.last.offsets);
  }

  /** What a batch has from one source. `schema` is that source's. */
  async newRows(source: number, { offsets }: MicroBatch, schema: StructType): Promise<LogicalPlan> {
    const [from, to] = [this.last.offsets[source], offsets[source]];
    if (!isDeepStrictEqual(from, to)) return this.readers[source].read(from, to);
    return { kind: 'LocalRelation', output: schema.fields.map(({ name, type }) => newAttribute(name, type)), rows: [] };
  }

  begin(batch: MicroBatch): void {
    this.checkpoint?.write('planned', batch);
  }

  commit(batch: MicroBatch, state: State): void {
    const commit = { ...this.last, ...batch, state };
    this.checkpoint?.write('committed', commit);
    [this.last, this.unfinished] = [commit, undefined];
    for (const [index, reader] of this.readers.entries()) reader.release?.(batch.offsets[index]);
  }
}
