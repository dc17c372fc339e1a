;; Reads decimal numerals without a branch on their digits. After a change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; What `scanNumerals` in plain-columns.ts does, for $count texts, of which there is at least one.
  (func (export "scan")
    (param $data i32) (param $starts i32) (param $ends i32) (param $count i32) (param $digits i32) (param $scales i32)
    (local $row i32) (local $at i32) (local $sign i32) (local $length i32) (local $others i32) (local $point i32)
    (local $figures i32) (local $lanes v128) (local $places v128)
    (local.set $count (i32.shl (local.get $count) (i32.const 2)))
    (loop $each
      (local.set $at (i32.add (local.get $data) (i32.load (i32.add (local.get $starts) (local.get $row)))))
      (local.set $sign (i32.load8_u (local.get $at)))
      (local.set $at (i32.add (local.get $at)
        (i32.or (i32.eq (local.get $sign) (i32.const 0x2b)) (i32.eq (local.get $sign) (i32.const 0x2d)))))
      (local.set $length
        (i32.sub (i32.add (local.get $data) (i32.load (i32.add (local.get $ends) (local.get $row)))) (local.get $at)))
      (local.set $lanes (i8x16.sub (v128.load (local.get $at)) (i8x16.splat (i32.const 0x30))))
      ;; A bit for each byte that is no digit. The first is the point, and without one the end stands in for it.
      (local.set $others (i32.and
        (i8x16.bitmask (i8x16.gt_u (local.get $lanes) (i8x16.splat (i32.const 9))))
        (i32.sub (i32.shl (i32.const 1) (local.get $length)) (i32.const 1))))
      (local.set $point (i32.ctz (i32.or (local.get $others) (i32.shl (i32.const 1) (local.get $length)))))
      (local.set $figures (i32.sub (local.get $length) (i32.ne (local.get $others) (i32.const 0))))
      (i32.store (i32.add (local.get $scales) (local.get $row))
        (i32.sub (i32.sub (local.get $length) (local.get $point)) (i32.const 1)))

      ;; The digits move to the last lanes, over the point. A negative place gives a zero.
      (local.set $places (i8x16.add
        (v128.const i8x16 -16 -15 -14 -13 -12 -11 -10 -9 -8 -7 -6 -5 -4 -3 -2 -1) (i8x16.splat (local.get $figures))))
      (local.set $lanes (i8x16.swizzle (local.get $lanes)
        (i8x16.sub (local.get $places) (i8x16.ge_s (local.get $places) (i8x16.splat (local.get $point))))))
      ;; Neighbours join into numbers of two digits, of four, and of eight.
      (local.set $lanes (i16x8.shr_u (i16x8.mul (local.get $lanes) (i16x8.splat (i32.const 0x0a01))) (i32.const 8)))
      (local.set $lanes (i32x4.dot_i16x8_s (local.get $lanes) (i32x4.splat (i32.const 0x00010064))))
      (local.set $lanes (i32x4.dot_i16x8_s
        (i16x8.narrow_i32x4_s (local.get $lanes) (local.get $lanes)) (i32x4.splat (i32.const 0x00012710))))

      (i64.store (i32.add (local.get $digits) (i32.shl (local.get $row) (i32.const 1))) (select
        (i64.or
          (i64.reinterpret_f64 (f64.add
            (f64.mul (f64.convert_i32_s (i32x4.extract_lane 0 (local.get $lanes))) (f64.const 1e8))
            (f64.convert_i32_s (i32x4.extract_lane 1 (local.get $lanes)))))
          (i64.shl (i64.extend_i32_u (i32.eq (local.get $sign) (i32.const 0x2d))) (i64.const 63)))
        (i64.reinterpret_f64 (f64.const nan))
        ;; From 1 to 15 digits, and nothing else but one point.
        (i32.and (i32.lt_u (i32.sub (local.get $figures) (i32.const 1)) (i32.const 15))
          (i32.eq (local.get $others) (i32.and (local.get $others)
            (i32.shl (i32.eq (i32.load8_u (i32.add (local.get $at) (local.get $point))) (i32.const 0x2e)) (local.get $point)))))))
      (br_if $each (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 4))) (local.get $count))))))
