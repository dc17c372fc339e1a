import { positiveInteger } from '../../common/config/setting.js';
import { Options } from '../../datasource/options.js';
import { call } from '../../functions/calls.js';
import { bind, literal, newAttribute, passThrough } from '../../plan/expr-builders.js';
import { project } from '../../plan/plan-builders.js';
import { BIGINT, field, structType, TIMESTAMP } from '../../types/data-type.js';
import type { SourceRequest, StreamSource } from './stream-source.js';

interface RateOffset {
  readonly startTime: number;
  readonly seconds: number;
}

/** Numbers from zero, each with the time at which it was due. */
export function openRate({ options: given, warn }: SourceRequest): StreamSource<RateOffset> {
  const options = new Options(given);
  const rate = BigInt(options.parsed('rowsPerSecond', positiveInteger) ?? 1);
  const partitions = options.parsed('numPartitions', positiveInteger);
  options.reportUnused('rate', warn);
  return {
    format: 'rate',
    location: `${rate} rows a second`,
    schema: structType([field('timestamp', TIMESTAMP), field('value', BIGINT)]),
    reader: (clock) => ({
      start: async () => ({ startTime: clock.now(), seconds: 0 }),
      latest: async ({ startTime, seconds }) => ({
        startTime,
        seconds: Math.max(seconds, Math.floor((clock.now() - startTime) / 1000)),
      }),
      async read(from, to) {
        const value = newAttribute('value', BIGINT, false);
        const [start, end] = [from, to].map(({ seconds }) => BigInt(seconds) * rate);
        const elapsed = call('div', call('*', value, literal(1000n, BIGINT)), literal(rate, BIGINT));
        const time = call('timestamp_millis', call('+', elapsed, literal(BigInt(from.startTime), BIGINT)));
        const numbers = { kind: 'Range', output: [value], start, end, step: 1n, partitions } as const;
        return project(numbers, [bind('timestamp', time), passThrough(value)]);
      },
      summary: ({ seconds }) => seconds,
    }),
  };
}
