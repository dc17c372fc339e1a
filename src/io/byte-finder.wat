;; Lists the places of three bytes in a text. `node scripts/assemble-wasm.mjs` writes byte-finder-wasm.ts from it.
(module
  (import "host" "memory" (memory 1))

  ;; The text starts at address zero, and is read 32 bytes at a time, so some places past `length` may be listed too.
  ;; Writes each place plus `base` as a word from `to` onwards, and returns where those end.
  (func (export "list")
    (param $length i32) (param $a i32) (param $b i32) (param $c i32) (param $base i32) (param $to i32) (result i32)
    (local $at i32) (local $hits i32) (local $bytes v128) (local $as v128) (local $bs v128) (local $cs v128)
    (local.set $as (i8x16.splat (local.get $a)))
    (local.set $bs (i8x16.splat (local.get $b)))
    (local.set $cs (i8x16.splat (local.get $c)))
    (loop $stretches
      (local.set $hits
        (i32.or
          (i8x16.bitmask
            (v128.or
              (i8x16.eq (local.tee $bytes (v128.load (local.get $at))) (local.get $as))
              (v128.or (i8x16.eq (local.get $bytes) (local.get $bs)) (i8x16.eq (local.get $bytes) (local.get $cs)))))
          (i32.shl
            (i8x16.bitmask
              (v128.or
                (i8x16.eq (local.tee $bytes (v128.load offset=16 (local.get $at))) (local.get $as))
                (v128.or (i8x16.eq (local.get $bytes) (local.get $bs)) (i8x16.eq (local.get $bytes) (local.get $cs)))))
            (i32.const 16))))
      (if (local.get $hits)
        (then
          (loop $each_hit
            (i32.store (local.get $to) (i32.add (i32.add (local.get $base) (local.get $at)) (i32.ctz (local.get $hits))))
            (local.set $to (i32.add (local.get $to) (i32.const 4)))
            ;; Clears the lowest bit that is set.
            (br_if $each_hit (local.tee $hits (i32.and (local.get $hits) (i32.sub (local.get $hits) (i32.const 1))))))))
      (br_if $stretches (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $length))))
    (local.get $to)))
