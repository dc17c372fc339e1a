;; The loops that every scan and filter runs, for arrays in scratch memory. Each parameter that names an array is its
;; address, and a loop may touch the spare bytes after it. After a change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; The greatest of $count integers, taken as unsigned.
  (func $greatest (export "greatest") (param $values i32) (param $count i32) (result i32)
    (local $end i32) (local $most v128)
    (local.set $end (i32.add (local.get $values) (i32.shl (local.get $count) (i32.const 2))))
    (block $fours
      (loop $four
        (br_if $fours (i32.gt_u (i32.add (local.get $values) (i32.const 16)) (local.get $end)))
        (local.set $most (i32x4.max_u (local.get $most) (v128.load (local.get $values))))
        (local.set $values (i32.add (local.get $values) (i32.const 16)))
        (br $four)))
    (block $ones
      (loop $one
        (br_if $ones (i32.ge_u (local.get $values) (local.get $end)))
        (local.set $most (i32x4.max_u (local.get $most) (v128.load32_splat (local.get $values))))
        (local.set $values (i32.add (local.get $values) (i32.const 4)))
        (br $one)))
    (local.set $most (i32x4.max_u (local.get $most) (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $most) (local.get $most))))
    (i32x4.extract_lane 0
      (i32x4.max_u (local.get $most) (i32x4.splat (i32x4.extract_lane 1 (local.get $most))))))

  ;; out[i] = values[rows[i]] for each of $count rows, of which there is at least one. Returns 0, having done nothing,
  ;; if a row is not below $length.
  (func (export "gather32") (param $values i32) (param $length i32) (param $rows i32) (param $count i32) (param $out i32) (result i32)
    (local $end i32)
    (if (i32.ge_u (call $greatest (local.get $rows) (local.get $count)) (local.get $length)) (then (return (i32.const 0))))
    (local.set $end (i32.add (local.get $rows) (i32.shl (local.get $count) (i32.const 2))))
    (loop $row
      (i32.store (local.get $out) (i32.load (i32.add (local.get $values) (i32.shl (i32.load (local.get $rows)) (i32.const 2)))))
      (local.set $out (i32.add (local.get $out) (i32.const 4)))
      (br_if $row (i32.lt_u (local.tee $rows (i32.add (local.get $rows) (i32.const 4))) (local.get $end))))
    (i32.const 1))

  (func (export "gather64") (param $values i32) (param $length i32) (param $rows i32) (param $count i32) (param $out i32) (result i32)
    (local $end i32)
    (if (i32.ge_u (call $greatest (local.get $rows) (local.get $count)) (local.get $length)) (then (return (i32.const 0))))
    (local.set $end (i32.add (local.get $rows) (i32.shl (local.get $count) (i32.const 2))))
    (loop $row
      (i64.store (local.get $out) (i64.load (i32.add (local.get $values) (i32.shl (i32.load (local.get $rows)) (i32.const 3)))))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $row (i32.lt_u (local.tee $rows (i32.add (local.get $rows) (i32.const 4))) (local.get $end))))
    (i32.const 1))

  ;; Lists the positions among $count booleans at which being $value, and not NULL, is $wanted. Returns how many there
  ;; are. A boolean is the lowest bit of $width bytes. $nulls is -1 if none is NULL.
  (func (export "select")
    (param $values i32) (param $width i32) (param $nulls i32) (param $count i32) (param $value i32) (param $wanted i32)
    (param $out i32) (result i32)
    (local $row i32) (local $next i32) (local $differs i32)
    (local.set $next (local.get $out))
    (loop $each
      (local.set $differs (i32.xor (i32.load8_u (local.get $values)) (local.get $value)))
      (if (i32.ge_s (local.get $nulls) (i32.const 0))
        (then (local.set $differs (i32.or (local.get $differs) (i32.load8_u (i32.add (local.get $nulls) (local.get $row)))))))
      (i32.store (local.get $next) (local.get $row))
      (local.set $next (i32.add (local.get $next)
        (i32.shl (i32.and (i32.xor (local.get $differs) (local.get $wanted)) (i32.const 1)) (i32.const 2))))
      (local.set $values (i32.add (local.get $values) (local.get $width)))
      (br_if $each (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (local.get $count))))
    (i32.shr_u (i32.sub (local.get $next) (local.get $out)) (i32.const 2)))

  ;; sums[groups[i]] += values[i] and seen[groups[i]] = 1, for $count 64-bit values or until a sum would overflow. Returns
  ;; how many it added.
  (func (export "addUp") (param $values i32) (param $groups i32) (param $count i32) (param $sums i32) (param $seen i32) (result i32)
    (local $row i32) (local $group i32) (local $cell i32) (local $before i64) (local $value i64) (local $sum i64)
    (block $done
      (loop $each
        (local.set $group (i32.load (i32.add (local.get $groups) (i32.shl (local.get $row) (i32.const 2)))))
        (local.set $cell (i32.add (local.get $sums) (i32.shl (local.get $group) (i32.const 3))))
        (local.set $before (i64.load (local.get $cell)))
        (local.set $value (i64.load (i32.add (local.get $values) (i32.shl (local.get $row) (i32.const 3)))))
        (local.set $sum (i64.add (local.get $before) (local.get $value)))
        (br_if $done (i64.lt_s
          (i64.and (i64.xor (local.get $sum) (local.get $before)) (i64.xor (local.get $sum) (local.get $value))) (i64.const 0)))
        (i64.store (local.get $cell) (local.get $sum))
        (i32.store8 (i32.add (local.get $seen) (local.get $group)) (i32.const 1))
        (br_if $each (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 1))) (local.get $count)))))
    (local.get $row))

  ;; For each of $count strings, whether it has the byte $first with the byte $last $gap places after it.
  (func (export "flagPairs") (param $data i32) (param $starts i32) (param $ends i32) (param $count i32)
    (param $first i32) (param $last i32) (param $gap i32) (param $out i32)
    (local $row i32) (local $at i32) (local $left i32) (local $found i32)
    (loop $string
      (local.set $at (i32.load (i32.add (local.get $starts) (local.get $row))))
      (local.set $left (i32.sub (i32.sub (i32.load (i32.add (local.get $ends) (local.get $row))) (local.get $at)) (local.get $gap)))
      (local.set $at (i32.add (local.get $data) (local.get $at)))
      (local.set $found (i32.const 0))
      (block $searched
        (loop $sixteen
          (br_if $searched (i32.le_s (local.get $left) (i32.const 0)))
          (local.set $found
            (i32.or (local.get $found)
              (i32.and
                (i8x16.bitmask
                  (v128.and
                    (i8x16.eq (v128.load (local.get $at)) (i8x16.splat (local.get $first)))
                    (i8x16.eq (v128.load (i32.add (local.get $at) (local.get $gap))) (i8x16.splat (local.get $last)))))
                (select (i32.const -1) (i32.sub (i32.shl (i32.const 1) (local.get $left)) (i32.const 1)) (i32.ge_s (local.get $left) (i32.const 16))))))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (local.set $left (i32.sub (local.get $left) (i32.const 16)))
          (br $sixteen)))
      (i32.store (i32.add (local.get $out) (local.get $row)) (i32.ne (local.get $found) (i32.const 0)))
      (br_if $string (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 4))) (i32.shl (local.get $count) (i32.const 2))))))

  ;; For four values whose first bits are at $bits: the bytes to load into each lane...
  (func $laneBytes (param $bits v128) (result v128)
    (i32x4.add
      (i32x4.mul (i32x4.shr_u (local.get $bits) (i32.const 3)) (v128.const i32x4 0x01010101 0x01010101 0x01010101 0x01010101))
      (v128.const i32x4 0x03020100 0x03020100 0x03020100 0x03020100)))

  ;; ...and the factor that moves each value's first bit to bit 7, since lanes cannot be shifted by different counts.
  (func $laneFactors (param $bits v128) (result v128)
    (i8x16.swizzle
      (v128.const i8x16 128 64 32 16 8 4 2 1 0 0 0 0 0 0 0 0)
      (v128.or
        (v128.and (local.get $bits) (v128.const i32x4 7 7 7 7))
        (v128.const i32x4 0x08080800 0x08080800 0x08080800 0x08080800))))

  ;; Unpacks at least $count values of $width bits, at most 25, from $bit bits after $from. Eight take $width bytes, so
  ;; every eight are laid out alike.
  (func (export "unpack") (param $from i32) (param $bit i32) (param $width i32) (param $count i32) (param $out i32)
    (local $end i32) (local $half i32) (local $mask v128) (local $bits v128) (local $steps v128)
    (local $lowBytes v128) (local $lowFactors v128) (local $highBytes v128) (local $highFactors v128)
    (local.set $from (i32.add (local.get $from) (i32.shr_u (local.get $bit) (i32.const 3))))
    (local.set $bit (i32.and (local.get $bit) (i32.const 7)))
    (local.set $end (i32.add (local.get $out) (i32.shl (local.get $count) (i32.const 2))))
    (local.set $mask (i32x4.splat (i32.sub (i32.shl (i32.const 1) (local.get $width)) (i32.const 1))))
    (local.set $steps (i32x4.mul (i32x4.splat (local.get $width)) (v128.const i32x4 0 1 2 3)))
    (local.set $bits (i32x4.add (local.get $steps) (i32x4.splat (local.get $bit))))
    (local.set $lowBytes (call $laneBytes (local.get $bits)))
    (local.set $lowFactors (call $laneFactors (local.get $bits)))
    (local.set $bit (i32.add (local.get $bit) (i32.shl (local.get $width) (i32.const 2))))
    (local.set $half (i32.shr_u (local.get $bit) (i32.const 3)))
    (local.set $bits (i32x4.add (local.get $steps) (i32x4.splat (i32.and (local.get $bit) (i32.const 7)))))
    (local.set $highBytes (call $laneBytes (local.get $bits)))
    (local.set $highFactors (call $laneFactors (local.get $bits)))
    (loop $eight
      (v128.store (local.get $out)
        (v128.and (local.get $mask)
          (i32x4.shr_u
            (i32x4.mul (i8x16.swizzle (v128.load (local.get $from)) (local.get $lowBytes)) (local.get $lowFactors))
            (i32.const 7))))
      (v128.store offset=16 (local.get $out)
        (v128.and (local.get $mask)
          (i32x4.shr_u
            (i32x4.mul (i8x16.swizzle (v128.load (i32.add (local.get $from) (local.get $half))) (local.get $highBytes)) (local.get $highFactors))
            (i32.const 7))))
      (local.set $from (i32.add (local.get $from) (local.get $width)))
      (br_if $eight (i32.lt_u (local.tee $out (i32.add (local.get $out) (i32.const 32))) (local.get $end))))))
