// The summary of Greenwald and Khanna, "Space-efficient online computation of quantile summaries". It buffers and
// compresses when Spark does, so that the same rows in the same order give the same answers.

/** Its rank is the sum of the gaps up to it, give or take `slack`. */
interface Sample {
  readonly value: number;
  readonly gap: number;
  readonly slack: number;
}

export interface QuantileSketch {
  readonly error: number;
  readonly samples: readonly Sample[];
  /** The number of values that `samples` stands for. */
  readonly count: number;
  readonly pending: number[];
}

const PENDING_LIMIT = 50_000;
const COMPRESS_FROM = 10_000;

export const emptySketch = (error: number): QuantileSketch => ({ error, samples: [], count: 0, pending: [] });

function absorbPending({ error, samples, count, pending }: QuantileSketch): QuantileSketch {
  const merged: Sample[] = [];
  let next = 0;
  Float64Array.from(pending)
    .sort()
    .forEach((value, index) => {
      while (next < samples.length && samples[next].value <= value) merged.push(samples[next++]);
      const isExtreme = merged.length === 0 || (next === samples.length && index === pending.length - 1);
      merged.push({ value, gap: 1, slack: isExtreme ? 0 : Math.floor(2 * error * (count + index + 1)) });
    });
  return { error, samples: merged.concat(samples.slice(next)), count: count + pending.length, pending: [] };
}

/** From the greatest down, each sample swallows its lower neighbours while the error allows. The least always stays. */
function thinned(sketch: QuantileSketch): QuantileSketch {
  const { error, samples, count } = sketch;
  if (samples.length < 2) return sketch;
  const kept = [samples[samples.length - 1]];
  for (let i = samples.length - 2; i >= 1; i--) {
    const head = kept[kept.length - 1];
    const gap = head.gap + samples[i].gap;
    if (gap + head.slack < 2 * error * count) kept[kept.length - 1] = { ...head, gap };
    else kept.push(samples[i]);
  }
  return { ...sketch, samples: [samples[0], ...kept.reverse()] };
}

export const compressed = (sketch: QuantileSketch): QuantileSketch => thinned(absorbPending(sketch));

export function insert(sketch: QuantileSketch, value: number): QuantileSketch {
  if (sketch.pending.push(value) < PENDING_LIMIT) return sketch;
  const absorbed = absorbPending(sketch);
  return absorbed.samples.length >= COMPRESS_FROM ? thinned(absorbed) : absorbed;
}

export function mergeSketches(earlier: QuantileSketch, later: QuantileSketch): QuantileSketch {
  const sides = [compressed(earlier), compressed(later)];
  const [a, b] = sides;
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const samples: Sample[] = [];
  const next = [0, 0];
  while (next[0] < a.samples.length && next[1] < b.samples.length) {
    const side = a.samples[next[0]].value < b.samples[next[1]].value ? 0 : 1;
    const sample = sides[side].samples[next[side]++];
    // Between two samples of the other side, a rank also takes on that side's uncertainty.
    const added = next[1 - side] > 0 ? Math.floor(2 * a.error * sides[1 - side].count) : 0;
    samples.push({ ...sample, slack: sample.slack + added });
  }
  return thinned({
    ...a,
    samples: samples.concat(a.samples.slice(next[0]), b.samples.slice(next[1])),
    count: a.count + b.count,
  });
}

/** `sketch` is compressed and not empty. */
export function quantile({ error, samples, count }: QuantileSketch, fraction: number): number {
  if (fraction <= error) return samples[0].value;
  if (fraction < 1 - error) {
    const tolerance = Math.floor(samples.reduce((widest, { gap, slack }) => Math.max(widest, gap + slack), 0) / 2);
    const wanted = Math.ceil(fraction * count);
    let rank = 0;
    for (const { value, gap, slack } of samples) {
      rank += gap;
      if (rank + slack - tolerance <= wanted && wanted <= rank + tolerance) return value;
    }
  }
  return samples[samples.length - 1].value;
}
