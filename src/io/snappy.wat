;; Snappy decompression. After a change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; Expands the operations from $from up to $end into the bytes from $to up to $limit, and returns 1 if they fill
  ;; them exactly. Bytes move sixteen at a time, so both ranges must be followed by that many spare ones.
  (func (export "expand") (param $from i32) (param $end i32) (param $to i32) (param $limit i32) (result i32)
    (local $first i32) (local $tag i32) (local $length i32) (local $width i32) (local $distance i32) (local $source i32)
    (local $next i32)
    (local.set $first (local.get $to))
    (block $damaged
      (loop $operation
        (if (i32.ge_u (local.get $from) (local.get $end))
          (then (return (i32.and (i32.eq (local.get $from) (local.get $end)) (i32.eq (local.get $to) (local.get $limit))))))
        (local.set $tag (i32.load8_u (local.get $from)))
        (local.set $from (i32.add (local.get $from) (i32.const 1)))
        (local.set $length (i32.add (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 1)))
        (local.set $width (i32.and (local.get $tag) (i32.const 3)))

        ;; A literal. A length above 60 says how many bytes hold the real one.
        (if (i32.eqz (local.get $width))
          (then
            (if (i32.le_u (local.get $length) (i32.const 16))
              (then (v128.store (local.get $to) (v128.load (local.get $from))))
              (else
                (if (i32.gt_u (local.get $length) (i32.const 60))
                  (then
                    (local.set $width (i32.sub (local.get $length) (i32.const 60)))
                    (local.set $length
                      (i32.add (i32.const 1)
                        (i32.and (i32.load (local.get $from))
                          (i32.shr_u (i32.const -1) (i32.sub (i32.const 32) (i32.shl (local.get $width) (i32.const 3)))))))
                    (local.set $from (i32.add (local.get $from) (local.get $width)))))
                (br_if $damaged (i32.gt_u (local.get $length) (i32.sub (local.get $limit) (local.get $to))))
                (memory.copy (local.get $to) (local.get $from) (local.get $length))))
            (local.set $from (i32.add (local.get $from) (local.get $length)))
            (local.set $to (i32.add (local.get $to) (local.get $length)))
            (br_if $damaged (i32.gt_u (local.get $to) (local.get $limit)))
            (br $operation)))

        ;; A copy of earlier output. Its two common forms come in no order, so no branch tells them apart.
        (local.set $distance
          (select
            (i32.or (i32.shl (i32.shr_u (local.get $tag) (i32.const 5)) (i32.const 8)) (i32.load8_u (local.get $from)))
            (i32.load16_u (local.get $from))
            (i32.eq (local.get $width) (i32.const 1))))
        (local.set $length
          (select
            (i32.add (i32.and (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 7)) (i32.const 4))
            (local.get $length)
            (i32.eq (local.get $width) (i32.const 1))))
        (if (i32.eq (local.get $width) (i32.const 3))
          (then (local.set $distance (i32.load (local.get $from))) (local.set $width (i32.const 4))))
        (local.set $from (i32.add (local.get $from) (local.get $width)))
        (local.set $next (i32.add (local.get $to) (local.get $length)))
        (br_if $damaged (i32.gt_u (local.get $next) (local.get $limit)))
        (br_if $damaged (i32.ge_u (i32.sub (local.get $distance) (i32.const 1)) (i32.sub (local.get $to) (local.get $first))))
        (local.set $source (i32.sub (local.get $to) (local.get $distance)))

        ;; A copy may overlap its own output, so a step advances by no more than the distance.
        (local.set $width (select (local.get $distance) (i32.const 16) (i32.lt_u (local.get $distance) (i32.const 16))))
        (loop $step
          (v128.store (local.get $to) (v128.load (local.get $source)))
          (local.set $source (i32.add (local.get $source) (local.get $width)))
          (br_if $step (i32.lt_u (local.tee $to (i32.add (local.get $to) (local.get $width))) (local.get $next))))
        (local.set $to (local.get $next))
        (br $operation)))
    (i32.const 0)))
