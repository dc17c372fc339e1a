;; The lookup of dense-index.ts, for keys in a worker's arena. After a change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; Lists the rows among $count, at least one, whose keys the index has, and the ids of those keys. Returns how many
  ;; there are. A key takes $width bytes, 4 or 8. $nulls is -1 if none is NULL.
  (func (export "hits")
    (param $keys i32) (param $width i32) (param $nulls i32) (param $count i32)
    (param $min i32) (param $span i32) (param $words i32) (param $rows i32) (param $ids i32) (result i32)
    (local $row i32) (local $at i32) (local $next i32) (local $end i32) (local $key i32) (local $offset i32) (local $pair i32)
    ;; Most keys miss, so the first pass tests only the bit of their low word.
    (local.set $at (local.get $keys))
    (local.set $end (local.get $rows))
    (loop $test
      (local.set $offset (i32.sub (i32.load (local.get $at)) (local.get $min)))
      (local.set $offset (select (local.get $offset) (local.get $span) (i32.lt_u (local.get $offset) (local.get $span))))
      (i32.store (local.get $end) (local.get $row))
      (local.set $end (i32.add (local.get $end) (i32.shl
        (i32.and (i32.const 1) (i32.shr_u
          (i32.load (i32.add (local.get $words) (i32.shl (i32.shr_u (local.get $offset) (i32.const 5)) (i32.const 3))))
          (local.get $offset)))
        (i32.const 2))))
      (local.set $at (i32.add (local.get $at) (local.get $width)))
      (br_if $test (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (local.get $count))))

    (local.set $at (local.get $rows))
    (block $ranked (loop $rank
      (br_if $ranked (i32.ge_u (local.get $at) (local.get $end)))
      (local.set $row (i32.load (local.get $at)))
      (local.set $at (i32.add (local.get $at) (i32.const 4)))
      (if (i32.ge_s (local.get $nulls) (i32.const 0))
        (then (br_if $rank (i32.load8_u (i32.add (local.get $nulls) (local.get $row))))))
      (local.set $key (i32.add (local.get $keys) (i32.mul (local.get $row) (local.get $width))))
      (if (i32.eq (local.get $width) (i32.const 8))
        (then (br_if $rank (i64.ne (i64.load (local.get $key)) (i64.load32_s (local.get $key))))))
      (local.set $offset (i32.sub (i32.load (local.get $key)) (local.get $min)))
      (local.set $pair (i32.add (local.get $words) (i32.shl (i32.shr_u (local.get $offset) (i32.const 5)) (i32.const 3))))
      (i32.store (i32.add (local.get $rows) (local.get $next)) (local.get $row))
      (i32.store (i32.add (local.get $ids) (local.get $next)) (i32.add (i32.load offset=4 (local.get $pair))
        (i32.popcnt (i32.and (i32.load (local.get $pair)) (i32.sub (i32.shl (i32.const 1) (local.get $offset)) (i32.const 1))))))
      (local.set $next (i32.add (local.get $next) (i32.const 4)))
      (br $rank)))
    (i32.shr_u (local.get $next) (i32.const 2))))
