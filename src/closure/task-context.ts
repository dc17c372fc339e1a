import { share } from './shared.js';

/** Which task a closure is running in. */
export class TaskContext {
  private readonly identity: TaskIdentity;

  /** @internal */
  constructor(identity: TaskIdentity) {
    this.identity = identity;
  }

  /** Undefined outside a task. A task's copy of a closure sees a `TaskContext` of its own in place of this class. */
  static get(): TaskContext | undefined {
    return undefined;
  }

  stageId(): number {
    return this.identity.stageId;
  }
  partitionId(): number {
    return this.identity.partition;
  }
  /** From zero. */
  attemptNumber(): number {
    return this.identity.attempt;
  }
}

export interface TaskIdentity {
  readonly stageId: number;
  readonly partition: number;
  readonly attempt: number;
}

share({ TaskContext });
