;; Finds the fields of CSV records that hold no escape. After a change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; Where the record after the last one read starts.
  (global $next (export "next") (mut i32) (i32.const 0))

  ;; The first quote, escape or line end from $at on.
  (func $close (param $at i32) (param $quote i32) (param $escape i32) (result i32)
    (local $bytes v128) (local $hits i32)
    (loop $sixteen
      (local.set $bytes (v128.load (local.get $at)))
      (local.set $hits (i8x16.bitmask (v128.or
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $quote)))
                 (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $escape))))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 10)))
                 (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 13)))))))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $sixteen (i32.eqz (local.get $hits))))
    (i32.add (i32.sub (local.get $at) (i32.const 16)) (i32.ctz (local.get $hits))))

  ;; Reads records from the offset $from of $data, which ends with a line, into the rows from $row up to $capacity, and
  ;; returns the next row. It stops early at $length, and at a record that is blank, a comment, or has quotes that do
  ;; more than enclose a field. `tokenize` in tokenizer.ts gives the layout of $starts, $ends, $counts and $slots.
  (func (export "read")
    (param $data i32) (param $from i32) (param $length i32) (param $row i32) (param $capacity i32)
    (param $sep i32) (param $quote i32) (param $escape i32) (param $comment i32)
    (param $slots i32) (param $slotCount i32) (param $width i32) (param $starts i32) (param $ends i32) (param $counts i32)
    (result i32)
    (local $at i32) (local $start i32) (local $end i32) (local $position i32) (local $byte i32) (local $cell i32)
    (local $bytes v128) (local $shift i64)
    ;; A bit for each separator and line end that is still to come among the 64 bytes before $scanned.
    (local $stops i64) (local $scanned i32)
    (local.set $at (local.tee $scanned (i32.add (local.get $data) (local.get $from))))
    (block $done (loop $record
      (br_if $done (i32.or (i32.ge_u (local.get $row) (local.get $capacity)) (i32.ge_u (local.get $from) (local.get $length))))
      (local.set $byte (i32.load8_u (local.get $at)))
      (br_if $done (i32.or (i32.eq (local.get $byte) (local.get $comment))
        (i32.and (i32.le_u (local.get $byte) (i32.const 32)) (i32.ne (local.get $byte) (local.get $sep)))))
      (local.set $position (i32.const 0))
      (loop $field
        (if (i32.eq (i32.load8_u (local.get $at)) (local.get $quote))
          (then
            (local.set $at (i32.add (local.get $at) (i32.const 1)))
            (local.set $start (i32.sub (local.get $at) (local.get $data)))
            (local.set $at (call $close (local.get $at) (local.get $quote) (local.get $escape)))
            (local.set $end (i32.sub (local.get $at) (local.get $data)))
            (br_if $done (i32.ne (i32.load8_u (local.get $at)) (local.get $quote)))
            (local.set $at (i32.add (local.get $at) (i32.const 1)))
            (local.set $byte (i32.load8_u (local.get $at)))
            (br_if $done (i32.eqz (i32.or (i32.eq (local.get $byte) (local.get $sep))
              (i32.or (i32.eq (local.get $byte) (i32.const 10)) (i32.eq (local.get $byte) (i32.const 13))))))
            (local.set $stops (i64.const 0))
            (local.set $scanned (i32.add (local.get $at) (i32.const 1))))
          (else
            (block $found (loop $scan
              (br_if $found (i64.ne (local.get $stops) (i64.const 0)))
              (local.set $shift (i64.const 0))
              (loop $sixteen
                (local.set $bytes (v128.load (local.get $scanned)))
                (local.set $stops (i64.or (local.get $stops) (i64.shl
                  (i64.extend_i32_u (i8x16.bitmask (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (local.get $sep)))
                    (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 10)))
                             (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 13)))))))
                  (local.get $shift))))
                (local.set $scanned (i32.add (local.get $scanned) (i32.const 16)))
                (br_if $sixteen (i64.lt_u (local.tee $shift (i64.add (local.get $shift) (i64.const 16))) (i64.const 64))))
              (br $scan)))
            (local.set $start (i32.sub (local.get $at) (local.get $data)))
            (local.set $at (i32.add (i32.sub (local.get $scanned) (i32.const 64)) (i32.wrap_i64 (i64.ctz (local.get $stops)))))
            (local.set $stops (i64.and (local.get $stops) (i64.sub (local.get $stops) (i64.const 1))))
            (local.set $end (i32.sub (local.get $at) (local.get $data)))
            (if (i32.eq (local.get $start) (local.get $end)) (then (local.set $start (local.tee $end (i32.const 0)))))))
        (block $unwanted
          (br_if $unwanted (i32.ge_u (local.get $position) (local.get $slotCount)))
          (local.set $cell (i32.load (i32.add (local.get $slots) (i32.shl (local.get $position) (i32.const 2)))))
          (br_if $unwanted (i32.lt_s (local.get $cell) (i32.const 0)))
          (local.set $cell (i32.shl (i32.add (i32.mul (local.get $cell) (local.get $capacity)) (local.get $row)) (i32.const 2)))
          (i32.store (i32.add (local.get $starts) (local.get $cell)) (local.get $start))
          (i32.store (i32.add (local.get $ends) (local.get $cell)) (local.get $end)))
        (local.set $position (i32.add (local.get $position) (i32.const 1)))
        (local.set $byte (i32.load8_u (local.get $at)))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br_if $field (i32.eq (local.get $byte) (local.get $sep))))

      (local.set $cell (i32.shl (i32.add (i32.mul (local.get $width) (local.get $capacity)) (local.get $row)) (i32.const 2)))
      (i32.store (i32.add (local.get $starts) (local.get $cell)) (local.get $from))
      (local.set $from (i32.sub (local.get $at) (local.get $data)))
      (i32.store (i32.add (local.get $ends) (local.get $cell)) (i32.sub (local.get $from) (i32.const 1)))
      (i32.store (i32.add (local.get $counts) (i32.shl (local.get $row) (i32.const 2))) (local.get $position))
      (local.set $row (i32.add (local.get $row) (i32.const 1)))
      ;; The second half of a CRLF is the next stop, whether that has been scanned or not.
      (if (i32.and (i32.lt_u (local.get $from) (local.get $length)) (i32.eq (i32.load8_u (local.get $at)) (i32.const 10)))
        (then
          (local.set $scanned (i32.add (local.get $scanned) (i32.eq (local.get $scanned) (local.get $at))))
          (local.set $stops (i64.and (local.get $stops) (i64.sub (local.get $stops) (i64.const 1))))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (local.set $from (i32.add (local.get $from) (i32.const 1)))))
      (br $record)))
    (global.set $next (local.get $from))
    (local.get $row)))
