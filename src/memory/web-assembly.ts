export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

/** TypeScript declares this only among the browser's types. */
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Memory: new (limits: { initial: number }) => WasmMemory;
  readonly Instance: new (module: object, imports: object) => { readonly exports: object };
};

const WASM_PAGE_BYTES = 64 * 1024;

/**
 * A memory that never grows. Growing detaches its buffer, and once any buffer has been detached V8 checks every access
 * to a typed array on that thread, which makes the engine's loops about 60% slower.
 */
export function fixedMemory(bytes: number): WasmMemory {
  return new WebAssembly.Memory({ initial: Math.ceil(bytes / WASM_PAGE_BYTES) });
}

/** Gives the exports of a module, which imports `host.memory`, for any memory. `Exports` is what its source declares. */
export function wasmModule<Exports>(base64: string): (memory: WasmMemory) => Exports {
  let compiled: object | undefined;
  const instances = new WeakMap<WasmMemory, object>();
  return (memory) => {
    compiled ??= new WebAssembly.Module(Buffer.from(base64, 'base64'));
    const exports = instances.get(memory) ?? new WebAssembly.Instance(compiled, { host: { memory } }).exports;
    instances.set(memory, exports);
    return exports as Exports;
  };
}
