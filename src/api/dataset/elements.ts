import type { Backend } from '../../backend/backend.js';
import { storageOf } from '../../common/storage-level.js';
import type { RddNode } from '../../dataflow/node.js';
import type { Relation } from '../../plan/unresolved/query.js';
import type { Encoder } from '../../types/javascript/shapes.js';
import { RDD } from '../rdd/rdd.js';
import { Query } from './query.js';

/** A query that cannot be analyzed fails again, in the same way, when it is run. */
const leaveToAction = (): void => undefined;

/** A Dataset's rows as JavaScript values, and where they are kept. */
export abstract class Elements<T> extends Query {
  /** @internal */
  readonly encoder: Encoder;
  /** @internal The same elements, if they come from an RDD. Reading them there spares turning them into rows and back. */
  origin?: RDD<T>;
  private ownRdd?: RDD<T>;

  /** @internal */
  constructor(backend: Backend, relation: Relation, encoder: Encoder = {}, origin?: RDD<T>) {
    super(backend, relation);
    this.encoder = encoder;
    this.origin = origin;
  }

  get rdd(): RDD<T> {
    this.ownRdd ??= this.elements('DataFrame.rdd');
    return this.ownRdd;
  }

  /** Keeps the rows in memory once they have been computed, for every query that contains this one. */
  cache(): this {
    return this.persist();
  }

  persist(storageLevel = 'MEMORY_AND_DISK'): this {
    if (!storageOf(storageLevel)) return this;
    this.backend.persist(this.relation, storageLevel).catch(leaveToAction);
    // The cache holds rows, so the elements must come from those.
    this.origin = undefined;
    return this;
  }

  unpersist(): this {
    this.backend.unpersist(this.relation).catch(leaveToAction);
    return this;
  }

  isCached(): Promise<boolean> {
    return this.backend.isCached(this.relation);
  }

  /** @internal `feature` is what a back end that cannot run closures will say it lacks. */
  elements(feature: string): RDD<T> {
    const driver = this.backend.closureDriver(feature);
    // `T` is the user's word for what the rows are.
    return this.origin ?? new RDD(driver, this.backend.elementsOf(this.relation, this.encoder) as RddNode<T>);
  }
}
