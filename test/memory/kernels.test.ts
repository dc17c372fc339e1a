// The WebAssembly loops, against what they stand for.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KERNELS_WASM } from '../../src/memory/kernels-wasm.js';
import { fixedMemory, wasmModule } from '../../src/memory/web-assembly.js';

const memory = fixedMemory(1 << 16);
const kernels = wasmModule(KERNELS_WASM)(memory);
const [FIRST, SECOND, OUT] = [0, 8192, 16384];
const words = (address, length) => new Int32Array(memory.buffer, address, length);
const check = (...args) => fc.assert(fc.property(...args), { seed: 3, numRuns: 300 });

test('unpack', () =>
  check(
    fc.uint8Array({ minLength: 400, maxLength: 400 }),
    fc.nat(25),
    fc.nat(20),
    fc.integer({ min: 1, max: 99 }),
    (bytes, width, first, count) => {
      new Uint8Array(memory.buffer).set(bytes);
      const all = BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`);
      kernels.unpack(FIRST, first * width, width, count, OUT);
      expect([...words(OUT, count)]).toEqual(
        Array.from({ length: count }, (_, i) => Number(BigInt.asUintN(width, all >> BigInt((first + i) * width)))),
      );
    },
  ));

test('the gathers, which refuse a row that is out of range', () =>
  check(fc.array(fc.integer({ min: -1, max: 40 }), { minLength: 1 }), (rows) => {
    words(FIRST, 80).set(Array.from({ length: 80 }, (_, i) => -i - 1));
    words(SECOND, rows.length).set(rows);
    const isValid = rows.every((row) => row >= 0 && row < 40);
    expect(kernels.gather32(FIRST, 40, SECOND, rows.length, OUT)).toBe(Number(isValid));
    if (!isValid) return;
    expect([...words(OUT, rows.length)]).toEqual(rows.map((row) => -row - 1));
    kernels.gather64(FIRST, 40, SECOND, rows.length, OUT);
    expect([...words(OUT, 2 * rows.length)]).toEqual(rows.flatMap((row) => [-2 * row - 1, -2 * row - 2]));
  }));

test('select', () => {
  const bit = fc.constantFrom(0, 1);
  check(fc.array(fc.tuple(bit, bit), { minLength: 1 }), bit, bit, fc.boolean(), (rows, value, wanted, hasNulls) => {
    words(FIRST, rows.length).set(rows.map(([each]) => each));
    new Uint8Array(memory.buffer, SECOND).set(rows.map(([, isNull]) => isNull));
    const count = kernels.select(FIRST, 4, hasNulls ? SECOND : -1, rows.length, value, wanted, OUT);
    const passes = ([each, isNull]) => Number(each === value && !(hasNulls && isNull)) === wanted;
    expect([...words(OUT, count)]).toEqual([...rows.keys()].filter((row) => passes(rows[row])));
  });
});

test('flagPairs', () =>
  check(fc.array(fc.stringMatching(/^[abcd]{0,40}$/), { minLength: 1 }), fc.nat(20), (texts, gap) => {
    Buffer.from(memory.buffer).write(texts.join(''), FIRST);
    words(SECOND, texts.length + 1).set([...texts, ''].map((_, row) => texts.slice(0, row).join('').length));
    kernels.flagPairs(FIRST, SECOND, SECOND + 4, texts.length, 97, 98, gap, OUT);
    const hasPair = (text) => [...text].some((letter, at) => letter === 'a' && text[at + gap] === 'b');
    expect([...words(OUT, texts.length)]).toEqual(texts.map(hasPair).map(Number));
  }));
