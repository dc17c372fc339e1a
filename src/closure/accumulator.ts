import { share } from './shared.js';

const registered = new WeakMap<object, { readonly id: number; readonly name?: string }>();
let registrations = 0;

/**
 * A value that tasks add to and the program reads. Each task adds to an empty copy, which is merged in when the task
 * succeeds, so a retried task counts once. Register one with `SparkContext.register` before a closure uses it.
 */
export abstract class AccumulatorV2<In, Out> {
  abstract readonly value: Out;
  abstract add(input: In): void;
  /** Adds what another of the same class has gathered. */
  abstract merge(other: this): void;
  abstract copy(): AccumulatorV2<In, Out>;
  abstract reset(): void;

  get name(): string | undefined {
    return registered.get(this)?.name;
  }

  copyAndReset(): AccumulatorV2<In, Out> {
    const empty = this.copy();
    empty.reset();
    return empty;
  }
}

export function registerAccumulator(accumulator: object, name?: string): void {
  registered.set(accumulator, { id: accumulatorId(accumulator) ?? registrations++, name });
}

export const accumulatorId = (accumulator: object): number | undefined => registered.get(accumulator)?.id;

export class DoubleAccumulator extends AccumulatorV2<number, number> {
  sum = 0;
  /** How many values were added. */
  count = 0;

  get value(): number {
    return this.sum;
  }
  get avg(): number {
    return this.sum / this.count;
  }
  add(input: number): void {
    this.sum += input;
    this.count++;
  }
  merge(other: this): void {
    this.sum += other.sum;
    this.count += other.count;
  }
  copy(): DoubleAccumulator {
    return Object.assign(new DoubleAccumulator(), this);
  }
  reset(): void {
    [this.sum, this.count] = [0, 0];
  }
}

/** An exact sum of whole numbers. Like a BIGINT, it is a `number` while that is safe and a `bigint` beyond. */
export class LongAccumulator extends AccumulatorV2<number | bigint, number | bigint> {
  sum: number | bigint = 0;
  /** How many values were added. */
  count = 0;

  get value(): number | bigint {
    return this.sum;
  }
  get avg(): number {
    return Number(this.sum) / this.count;
  }
  add(input: number | bigint): void {
    this.count++;
    if (typeof input === 'number' && typeof this.sum === 'number' && Number.isSafeInteger(this.sum + input)) {
      this.sum += input;
      return;
    }
    const exact = BigInt(this.sum) + BigInt(input);
    this.sum = Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
  }
  merge(other: this): void {
    this.add(other.sum);
    this.count += other.count - 1;
  }
  copy(): LongAccumulator {
    return Object.assign(new LongAccumulator(), this);
  }
  reset(): void {
    [this.sum, this.count] = [0, 0];
  }
}

/** Everything that was added, in the order in which the tasks ended. */
export class CollectionAccumulator<T> extends AccumulatorV2<T, T[]> {
  value: T[] = [];

  add(input: T): void {
    this.value.push(input);
  }
  merge(other: this): void {
    for (const each of other.value) this.value.push(each);
  }
  copy(): CollectionAccumulator<T> {
    return Object.assign(new CollectionAccumulator<T>(), { value: [...this.value] });
  }
  reset(): void {
    this.value = [];
  }
}

share({ AccumulatorV2, DoubleAccumulator, LongAccumulator, CollectionAccumulator });
