// V8 checks bounds and reloads an array's address for every element, so the simplest loops run four times faster in
// WebAssembly. That can reach only scratch memory, so each caller keeps a plain loop for other arrays.
import { KERNELS_WASM } from './kernels-wasm.js';
import { scratchMemoryOf } from './scratch.js';
import { wasmModule } from './web-assembly.js';

/** kernels.wat says what each does. */
interface Kernels {
  greatest(values: number, count: number): number;
  gather32(values: number, length: number, rows: number, count: number, out: number): 0 | 1;
  gather64(values: number, length: number, rows: number, count: number, out: number): 0 | 1;
  select(values: number, width: number, nulls: number, count: number, value: 0 | 1, wanted: 0 | 1, out: number): number;
  addUp(values: number, groups: number, count: number, sums: number, seen: number): number;
  flagPairs(
    data: number,
    starts: number,
    ends: number,
    count: number,
    first: number,
    last: number,
    gap: number,
    out: number,
  ): void;
  unpack(from: number, bit: number, width: number, count: number, out: number): void;
}

/** For fewer elements than this, finding the kernels costs more than they save. */
const LEAST_ELEMENTS = 32;

/** Gives a module's exports, if they can reach all of `arrays` and are worth calling for `count` elements. */
export function arenaModule<Exports>(
  base64: string,
): (count: number, ...arrays: ArrayBufferView[]) => Exports | undefined {
  const instanceFor = wasmModule<Exports>(base64);
  return (count, ...arrays) => {
    const memory = count < LEAST_ELEMENTS ? undefined : scratchMemoryOf(...arrays);
    return memory && instanceFor(memory);
  };
}

export const kernelsFor = arenaModule<Kernels>(KERNELS_WASM);
