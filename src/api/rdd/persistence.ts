import { join } from 'node:path';
import { DRIVER_ONLY } from '../../closure/shared.js';
import { CHECKPOINT_DIR } from '../../common/config/execution.js';
import { SparkError } from '../../common/errors.js';
import { storageOf } from '../../common/storage-level.js';
import { newCheckpointFolder } from '../../dataflow/checkpoint-folder.js';
import { lineageText } from '../../dataflow/describe.js';
import type { Driver } from '../../dataflow/driver.js';
import type { RddNode } from '../../dataflow/node.js';
import type { Partitioner } from '../../dataflow/partitioner.js';
import { checkpointed } from '../../dataflow/saving.js';
import { levelOf, StorageLevel } from './storage-level.js';

/** The methods of an RDD that concern its shape, and where it is kept. */
export abstract class RddPersistence<T> {
  /** @internal */
  readonly driver: Driver;
  /** @internal */
  readonly node: RddNode<T>;
  /** @internal */
  readonly [DRIVER_ONLY] = 'an RDD';
  private checkpointFolder?: string;

  /** @internal */
  constructor(driver: Driver, node: RddNode<T>) {
    this.driver = driver;
    this.node = node;
  }

  get id(): number {
    return this.node.id;
  }

  /** A promise, since it may depend on files, or on a sample of the data. */
  getNumPartitions(): Promise<number> {
    return this.driver.run(this.node, { onlyPlans: true }, ({ rdd }) => rdd.splits.length);
  }

  /** What placed the pairs, if that is known. */
  partitioner(): Promise<Partitioner | undefined> {
    return this.driver.run(this.node, { onlyPlans: true }, ({ partitioner }) => partitioner);
  }

  /** The lineage. Each `+-` is a shuffle. */
  toDebugString(): Promise<string> {
    return this.driver.run(this.node, { onlyPlans: true }, (_, planner) => lineageText(this.node, planner));
  }

  /** Keeps the elements once a job has computed them. What is evicted is computed again. */
  persist(level: StorageLevel = StorageLevel.MEMORY_ONLY): this {
    const [current, storage] = [this.getStorageLevel(), storageOf(level)];
    if (current !== 'NONE' && storage !== this.node.cache?.storage)
      throw new SparkError('INVALID_OPERATION', `This RDD is persisted as ${current}. Unpersist it to change that.`);
    this.node.cache ??= storage && { storage, name: `RDD ${this.id}: ${this.node.recipe.name}` };
    return this;
  }

  cache(): this {
    return this.persist();
  }

  unpersist(): this {
    if (this.node.cache) this.driver.scheduler.store.forget(this.node.cache);
    this.node.cache = undefined;
    return this;
  }

  getStorageLevel(): StorageLevel {
    return levelOf(this.node.cache);
  }

  /** The next job that needs this RDD saves it under the checkpoint folder. From then on it has no parents. */
  checkpoint(): this {
    const { node, driver } = this;
    const configured = CHECKPOINT_DIR.get(driver.configuration.current);
    if (configured) driver.checkpointFolder ??= newCheckpointFolder(configured);
    if (driver.checkpointFolder === undefined)
      throw new SparkError(
        'INVALID_OPERATION',
        `Set ${CHECKPOINT_DIR.key} or call sparkContext.setCheckpointDir() before checkpoint().`,
      );
    if (this.checkpointFolder !== undefined) return this;
    const folder = join(driver.checkpointFolder, `rdd-${node.id}`);
    this.checkpointFolder = folder;
    node.checkpoint = (planned, planner) => checkpointed(folder, planned, planner);
    return this;
  }

  isCheckpointed(): boolean {
    return this.getCheckpointFile() !== undefined;
  }

  getCheckpointFile(): string | undefined {
    return this.node.checkpoint ? undefined : this.checkpointFolder;
  }
}
