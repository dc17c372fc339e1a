import { PassThrough } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AccumulatorV2 } from '../../src/index.js';
import { testSession } from '../session.js';

function warnings() {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  return () => write.mock.calls.map(([text]) => text);
}

describe.each([
  ['the calling thread', {}],
  ['workers', { 'firesteel.scheduler.inline': false }],
])('on %s', (_, settings) => {
  const { sparkContext: sc } = testSession(settings);
  const numbers = sc.parallelize([1, 2, 3], 2);

  test('values of every kind are captured, cycles too', async () => {
    const held = {
      map: new Map([[1, new Set(['a'])]]),
      day: new Date(9),
      pattern: /b+/i,
      bytes: Buffer.from('hi'),
      big: 5n,
      bare: Object.create(null),
      get twice() {
        return this.big * 2n;
      },
    };
    held.self = held;
    const read = () => [
      held.self.map.get(1).has('a'),
      held.day.getTime(),
      held.pattern.test('B'),
      held.bytes.toString(),
      held.twice,
      'toString' in held.bare,
    ];
    expect(await numbers.map(read).first()).toEqual([true, 9, true, 'hi', 10n, false]);
  });

  test('functions of every form', async () => {
    const isEven = (n) => n === 0 || isOdd(n - 1);
    const isOdd = (n) => n !== 0 && isEven(n - 1);
    const scale = {
      by: 10,
      times(n) {
        return n * this.by;
      },
      *upTo(n) {
        while (n > 0) yield n--;
      },
    };
    const [times, { max }] = [scale.times.bind(scale), Math];
    expect(await numbers.map(async (n) => [isEven(n), times(n), max(...scale.upTo(n))]).collect()).toEqual([
      [false, 10, 1],
      [true, 20, 2],
      [false, 30, 3],
    ]);
    expect(await numbers.map(String).collect()).toEqual(['1', '2', '3']);
  });

  test('instances keep their class through a shuffle and back', async () => {
    class Shape {
      static unit = 'cm';
      describe() {
        return `${this.area()} ${Shape.unit}`;
      }
      doubled() {
        return new Square(this.side * 2);
      }
    }
    class Square extends Shape {
      constructor(side) {
        super();
        this.side = side;
      }
      area() {
        return this.side ** 2;
      }
      compareTo(other) {
        return this.side - other.side;
      }
    }
    Shape.unit = 'mm';
    const squares = sc
      .parallelize([new Square(2), new Square(1), new Square(2)])
      .map((each) => each.doubled())
      .distinct()
      .sortBy((each) => each);
    expect(await squares.map((each) => each instanceof Shape && each.describe()).collect()).toEqual(['4 mm', '16 mm']);
    expect(await squares.first()).toBeInstanceOf(Square);
    const shared = sc.broadcast({ unit: new Square(1) });
    expect(await numbers.map(() => shared.value.unit instanceof Square).collect()).toEqual([true, true, true]);
  });

  test('the copy is taken when the action is called', async () => {
    let least = 1;
    const kept = numbers.filter((n) => n > least);
    const before = kept.count();
    least = 2;
    expect([await before, await kept.count()]).toEqual([2, 1]);
  });

  test('assigning to an outer variable is refused, and changing a captured value draws a warning', async () => {
    let total = 0;
    await expect(
      numbers.foreach((n) => {
        total += n;
      }),
    ).rejects.toThrow(/assigns to `total`.*accumulator/);
    const [seen, warned] = [[], warnings()];
    await numbers.foreach((n) => seen.push(n));
    expect([total, seen, warned()]).toEqual([0, [], [expect.stringMatching(/changes `seen`.*accumulator/)]]);
  });

  test('what cannot travel runs on the calling thread, with one warning', async () => {
    const [stream, warned] = [new PassThrough(), warnings()];
    await numbers.foreach((n) => stream.write(String(n)));
    class Scaler {
      by = 2;
      scale(rdd) {
        return rdd.map((n) => n * this.by);
      }
    }
    expect([String(stream.read()), await new Scaler().scale(numbers).repartition(2).sum()]).toEqual(['123', 12]);
    expect(warned()).toEqual([
      expect.stringContaining('`stream` holds a PassThrough'),
      expect.stringContaining('uses `this`'),
    ]);
  });

  test('nothing is lost in silence between tasks', async () => {
    class Secret {
      #value = 1;
      read() {
        return this.#value;
      }
    }
    expect(await numbers.map(() => new Secret().read()).sum()).toBe(3);
    await expect(numbers.map(() => new Secret()).collect()).rejects.toThrow('private fields');
    await expect(numbers.map(() => () => 1).collect()).rejects.toMatchObject({ errorClass: 'NOT_SERIALIZABLE' });
    await expect(numbers.map(() => numbers.count()).collect()).rejects.toThrow('`numbers`, an RDD');
  });

  test('accumulators', async () => {
    class Longest extends AccumulatorV2 {
      value = '';
      add(text) {
        if (text.length > this.value.length) this.value = text;
      }
      merge(other) {
        this.add(other.value);
      }
      copy() {
        return Object.assign(new Longest(), this);
      }
      reset() {
        this.value = '';
      }
    }
    const [exact, halves, all, longest] = [
      sc.longAccumulator('exact'),
      sc.doubleAccumulator(),
      sc.collectionAccumulator(),
      sc.register(new Longest()),
    ];
    exact.add(1);
    await numbers.foreach((n) => {
      exact.add(Number.MAX_SAFE_INTEGER);
      halves.add(n / 2);
      all.add(n);
      longest.add('x'.repeat(n));
    });
    expect([exact.name, exact.value, halves.avg, all.value.sort(), longest.value]).toEqual([
      'exact',
      3n * (2n ** 53n - 1n) + 1n,
      1,
      [1, 2, 3],
      'xxx',
    ]);
  });
});
