;; Finds the top-level values in lines of strict JSON. A function that scans takes the address of something, and returns
;; the address after it, or zero if it is not valid. None passes a line end. After a change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; What the last value was. The numbers are those of `Token` in strict-lines.ts.
  (global $token (mut i32) (i32.const 0))

  (func $spaces (param $at i32) (result i32)
    (loop $each
      (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x20))
        (then (local.set $at (i32.add (local.get $at) (i32.const 1))) (br $each))))
    (local.get $at))

  (func $digits (param $at i32) (result i32)
    (local $count i32) (local $from i32)
    (local.set $from (local.get $at))
    (loop $sixteen
      (local.set $count (i32.ctz (i32.or (i32.const 0x10000) (i8x16.bitmask
        (i8x16.gt_u (i8x16.sub (v128.load (local.get $at)) (i8x16.splat (i32.const 0x30))) (i8x16.splat (i32.const 9)))))))
      (local.set $at (i32.add (local.get $at) (local.get $count)))
      (br_if $sixteen (i32.eq (local.get $count) (i32.const 16))))
    (select (local.get $at) (i32.const 0) (i32.ne (local.get $at) (local.get $from))))

  (func $number (param $at i32) (result i32)
    (local $first i32)
    (global.set $token (i32.const 3))
    (local.set $first (i32.add (local.get $at) (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x2d))))
    (block $invalid
      (br_if $invalid (i32.eqz (local.tee $at (call $digits (local.get $first)))))
      (br_if $invalid (i32.and (i32.eq (i32.load8_u (local.get $first)) (i32.const 0x30))
                               (i32.gt_u (i32.sub (local.get $at) (local.get $first)) (i32.const 1))))
      (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x2e))
        (then (br_if $invalid (i32.eqz (local.tee $at (call $digits (i32.add (local.get $at) (i32.const 1))))))))
      (if (i32.ne (i32.or (i32.load8_u (local.get $at)) (i32.const 0x20)) (i32.const 0x65)) (then (return (local.get $at))))
      (local.set $first (i32.load8_u offset=1 (local.get $at)))
      (return (call $digits (i32.add (i32.add (local.get $at) (i32.const 1))
        (i32.or (i32.eq (local.get $first) (i32.const 0x2b)) (i32.eq (local.get $first) (i32.const 0x2d)))))))
    (i32.const 0))

  (func $string (param $at i32) (result i32)
    (local $bytes v128) (local $hits i32)
    (global.set $token (i32.const 2))
    (local.set $at (i32.add (local.get $at) (i32.const 1)))
    (loop $sixteen
      (local.set $bytes (v128.load (local.get $at)))
      (local.set $hits (i8x16.bitmask (v128.or (i8x16.le_u (local.get $bytes) (i8x16.splat (i32.const 0x1f)))
        (v128.or (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22)))
                 (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5c)))))))
      (if (i32.eqz (local.get $hits)) (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $sixteen)))
      (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $hits))))
      (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x22)) (then (return (i32.add (local.get $at) (i32.const 1)))))
      (global.set $token (i32.const 4))
      (local.set $hits (i32.and (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x5c))
                                (i32.ge_u (i32.load8_u offset=1 (local.get $at)) (i32.const 0x20))))
      (local.set $at (i32.add (local.get $at) (i32.const 2)))
      (br_if $sixteen (local.get $hits)))
    (i32.const 0))

  ;; An object or an array, inside $depth others. Each closing bracket is two after its opening one in ASCII.
  (func $container (param $at i32) (param $depth i32) (result i32)
    (local $close i32) (local $byte i32)
    (local.set $close (i32.add (i32.load8_u (local.get $at)) (i32.const 2)))
    (local.set $at (call $spaces (i32.add (local.get $at) (i32.const 1))))
    (block $invalid
      (br_if $invalid (i32.gt_u (local.get $depth) (i32.const 64)))
      (if (i32.ne (i32.load8_u (local.get $at)) (local.get $close))
        (then (loop $member
          (if (i32.eq (local.get $close) (i32.const 0x7d))
            (then
              (br_if $invalid (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x22)))
              (br_if $invalid (i32.eqz (local.tee $at (call $string (local.get $at)))))
              (br_if $invalid (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x3a)))
              (local.set $at (call $spaces (i32.add (local.get $at) (i32.const 1))))))
          (br_if $invalid (i32.eqz (local.tee $at (call $value (local.get $at) (i32.add (local.get $depth) (i32.const 1))))))
          (local.set $byte (i32.load8_u (local.tee $at (call $spaces (local.get $at)))))
          (if (i32.eq (local.get $byte) (i32.const 0x2c))
            (then (local.set $at (call $spaces (i32.add (local.get $at) (i32.const 1)))) (br $member)))
          (br_if $invalid (i32.ne (local.get $byte) (local.get $close))))))
      (global.set $token (i32.const 4))
      (return (i32.add (local.get $at) (i32.const 1))))
    (i32.const 0))

  (func $value (param $at i32) (param $depth i32) (result i32)
    (local $byte i32) (local $word i32)
    (local.set $byte (i32.load8_u (local.get $at)))
    (if (i32.eq (local.get $byte) (i32.const 0x22)) (then (return (call $string (local.get $at)))))
    (if (i32.le_u (local.get $byte) (i32.const 0x39)) (then (return (call $number (local.get $at)))))
    (if (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x7b))
      (then (return (call $container (local.get $at) (local.get $depth)))))
    ;; "null", "true", and "f" with "alse".
    (local.set $word (i32.load (local.get $at)))
    (global.set $token (select (i32.const 1) (i32.const 4) (i32.eq (local.get $word) (i32.const 0x6c6c756e))))
    (if (i32.or (i32.eq (local.get $word) (i32.const 0x6c6c756e)) (i32.eq (local.get $word) (i32.const 0x65757274)))
      (then (return (i32.add (local.get $at) (i32.const 4)))))
    (select (i32.add (local.get $at) (i32.const 5)) (i32.const 0)
      (i32.and (i32.eq (local.get $byte) (i32.const 0x66)) (i32.eq (i32.load offset=1 (local.get $at)) (i32.const 0x65736c61)))))

  ;; Each of $lineCount lines must be an object, whose names are all among the $nameCount in $names, and none twice if it
  ;; is wanted. Returns whether that is so. strict-lines.ts gives the layout of $names and of $cells.
  (func (export "read")
    (param $data i32) (param $lineStarts i32) (param $lineEnds i32) (param $lineCount i32)
    (param $names i32) (param $nameCount i32) (param $cells i32) (result i32)
    (local $row i32) (local $at i32) (local $start i32) (local $previous i32) (local $name i32) (local $tries i32)
    (local $matched i32) (local $same i32) (local $cell i32) (local $isString i32) (local $byte i32)
    (local.set $lineCount (i32.shl (local.get $lineCount) (i32.const 2)))
    (block $invalid (loop $line
      (if (i32.ge_u (local.get $row) (local.get $lineCount)) (then (return (i32.const 1))))
      (local.set $at (i32.add (local.get $data) (i32.load (i32.add (local.get $lineStarts) (local.get $row)))))
      (br_if $invalid (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x7b)))
      (local.set $at (call $spaces (i32.add (local.get $at) (i32.const 1))))
      (local.set $previous (local.get $names))
      (if (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x7d))
        (then (loop $field
          ;; The name that last followed the one before is tried first, and then each in turn.
          (local.set $name (i32.add (local.get $names) (i32.load (local.get $previous))))
          (local.set $tries (i32.const 0))
          (block $found (loop $try
            (local.set $matched (i32.const 0))
            (loop $sixteen
              (local.set $same (i32.ctz (i32.xor (i32.const -1) (i8x16.bitmask (i8x16.eq
                (v128.load (i32.add (local.get $at) (local.get $matched)))
                (v128.load (i32.add (i32.load offset=4 (local.get $name)) (local.get $matched))))))))
              (local.set $matched (i32.add (local.get $matched) (local.get $same)))
              (br_if $found (i32.ge_u (local.get $matched) (i32.load offset=8 (local.get $name))))
              (br_if $sixteen (i32.eq (local.get $same) (i32.const 16))))
            (br_if $invalid (i32.gt_u (local.tee $tries (i32.add (local.get $tries) (i32.const 1))) (local.get $nameCount)))
            (i32.store (local.get $previous) (i32.shl (local.get $tries) (i32.const 4)))
            (local.set $name (i32.add (local.get $names) (i32.load (local.get $previous))))
            (br $try)))
          (local.set $previous (local.get $name))
          (local.set $start (i32.add (local.get $at) (i32.load offset=8 (local.get $name))))
          (if (i32.eq (i32.load8_u (local.get $start)) (i32.const 0x20)) (then (local.set $start (call $spaces (local.get $start)))))
          (br_if $invalid (i32.eqz (local.tee $at (call $value (local.get $start) (i32.const 1)))))

          (if (i32.ge_s (local.tee $cell (i32.load offset=12 (local.get $name))) (i32.const 0))
            (then
              (local.set $cell (i32.add (i32.add (local.get $cells) (local.get $row))
                (i32.mul (i32.mul (local.get $cell) (i32.const 3)) (local.get $lineCount))))
              (br_if $invalid (i32.load (local.get $cell)))
              (i32.store (local.get $cell) (global.get $token))
              (local.set $isString (i32.eq (global.get $token) (i32.const 2)))
              (i32.store (local.tee $cell (i32.add (local.get $cell) (local.get $lineCount)))
                (i32.add (i32.sub (local.get $start) (local.get $data)) (local.get $isString)))
              (i32.store (i32.add (local.get $cell) (local.get $lineCount))
                (i32.sub (i32.sub (local.get $at) (local.get $data)) (local.get $isString)))))

          (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x20)) (then (local.set $at (call $spaces (local.get $at)))))
          (if (i32.eq (local.tee $byte (i32.load8_u (local.get $at))) (i32.const 0x2c))
            (then
              (local.set $at (i32.add (local.get $at) (i32.const 1)))
              (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x20)) (then (local.set $at (call $spaces (local.get $at)))))
              (br $field)))
          (br_if $invalid (i32.ne (local.get $byte) (i32.const 0x7d))))))
      (br_if $invalid (i32.ne (call $spaces (i32.add (local.get $at) (i32.const 1)))
        (i32.add (local.get $data) (i32.load (i32.add (local.get $lineEnds) (local.get $row))))))
      (local.set $row (i32.add (local.get $row) (i32.const 4)))
      (br $line)))
    (i32.const 0)))
