// Rows, time and spill for each operator of a plan. Tasks measure them, and listeners add them up.
import type { OperatorMetrics, PlanOutline } from './events.js';
import type { Rdd } from './rdd.js';

/** What a stage's node counts towards. */
export interface Charge {
  readonly operator: number;
  /** Only an operator's own output counts as its rows. */
  readonly countsRows: boolean;
}

/** The most RDDs that lie between two operators: a shuffle's two ends, and a table built from what it holds. */
const PLUMBING_DEPTH = 3;

/** An RDD that is no operator's output, such as a shuffle's writer, works for the operator that its input goes to. */
export function chargeOf(rdd: Rdd): Charge | undefined {
  if (rdd.meter) return { operator: rdd.meter.operator, countsRows: true };
  let input: Rdd | undefined = rdd;
  for (let depth = 0; input && depth < PLUMBING_DEPTH; depth++) {
    input = input.narrow[0]?.parent ?? input.shuffles[0]?.shuffle.input;
    if (input?.meter) return { operator: input.meter.consumer, countsRows: false };
  }
  return undefined;
}

type Tally = { -readonly [Key in keyof OperatorMetrics]: OperatorMetrics[Key] };

/**
 * Divides a task's time and spill among its operators. They pull from one another, so exactly one is at work at any
 * moment, and the clock is read only when a batch passes between two.
 */
export class TaskMeter {
  private readonly tallies = new Map<number, Tally>();
  private readonly spilledBytes: () => number;
  private working?: Tally;
  private lastTime = 0;
  private lastSpilled = 0;

  constructor(spilledBytes: () => number) {
    this.spilledBytes = spilledBytes;
  }

  /** Without a charge, the work counts towards the operator that asks for it. */
  measure<T>(chunks: AsyncIterable<T>, charge: Charge | undefined): AsyncIterable<T> {
    if (!charge) return chunks;
    const tally = this.tallies.get(charge.operator) ?? { operator: charge.operator, ms: 0, spilledBytes: 0 };
    this.tallies.set(charge.operator, tally);
    const iterator = chunks[Symbol.asyncIterator]();
    const next = async (): Promise<IteratorResult<T>> => {
      const reader = this.working;
      this.switchTo(tally);
      const result = await iterator.next();
      // Between tasks' outputs there is no reader, and the time until the next pull goes to the last operator.
      this.switchTo(reader ?? tally);
      if (charge.countsRows)
        tally.rows = (tally.rows ?? 0) + (result.done ? 0 : Reflect.get(Object(result.value), 'length'));
      return result;
    };
    return { [Symbol.asyncIterator]: () => ({ next, return: iterator.return?.bind(iterator) }) };
  }

  finish(): OperatorMetrics[] {
    this.switchTo(undefined);
    return [...this.tallies.values()];
  }

  private switchTo(next: Tally | undefined): void {
    const [time, spilled] = [performance.now(), this.spilledBytes()];
    if (this.working) {
      this.working.ms += time - this.lastTime;
      this.working.spilledBytes += spilled - this.lastSpilled;
    }
    [this.working, this.lastTime, this.lastSpilled] = [next, time, spilled];
  }
}

export const operatorsOf = (plan: PlanOutline): PlanOutline[] => [plan, ...plan.inputs.flatMap(operatorsOf)];

/** The sums over a job's tasks. */
export class OperatorTotals {
  private readonly totals = new Map<number, OperatorMetrics>();

  add(measured: readonly OperatorMetrics[]): void {
    for (const { operator, rows, ms, spilledBytes } of measured) {
      const sum = this.totals.get(operator) ?? { operator, ms: 0, spilledBytes: 0 };
      this.totals.set(operator, {
        operator,
        rows: rows === undefined ? sum.rows : rows + (sum.rows ?? 0),
        ms: sum.ms + ms,
        spilledBytes: sum.spilledBytes + spilledBytes,
      });
    }
  }

  of({ id, inputs, passesRowsOn }: PlanOutline): Required<OperatorMetrics> {
    const { rows, ms = 0, spilledBytes = 0 } = this.totals.get(id) ?? {};
    return { operator: id, rows: passesRowsOn ? this.of(inputs[0]).rows : (rows ?? 0), ms, spilledBytes };
  }

  /** The operators that took any time, the slowest first. */
  ranked(plan: PlanOutline): PlanOutline[] {
    const distinct = new Map(operatorsOf(plan).map((each) => [each.id, each]));
    const ms = ({ id }: PlanOutline): number => this.totals.get(id)?.ms ?? 0;
    return [...distinct.values()].filter((each) => ms(each) > 0).sort((a, b) => ms(b) - ms(a));
  }
}
