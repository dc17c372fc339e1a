;; The loops of word-table.ts and bytes-table.ts, for tables in a worker's arena. Each takes at least one row. After a
;; change, run scripts/assemble-wasm.mjs.
(module
  (import "host" "memory" (memory 1))

  ;; `hashAll` for $count keys of $width words.
  (func (export "hashWords") (param $words i32) (param $width i32) (param $count i32) (param $hashes i32)
    (local $hash i32) (local $end i32)
    (loop $key
      (local.set $hash (i32.const 0))
      (local.set $end (i32.add (local.get $words) (i32.shl (local.get $width) (i32.const 2))))
      (loop $word
        (local.set $hash (i32.mul (i32.xor (local.get $hash) (i32.load (local.get $words))) (i32.const 0x9e3779b1)))
        (local.set $hash (i32.xor (local.get $hash) (i32.shr_u (local.get $hash) (i32.const 15))))
        (br_if $word (i32.lt_u (local.tee $words (i32.add (local.get $words) (i32.const 4))) (local.get $end))))
      (i32.store (local.get $hashes) (local.get $hash))
      (local.set $hashes (i32.add (local.get $hashes) (i32.const 4)))
      (br_if $key (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; `probe`, for keys of up to four words, which one comparison covers.
  (func (export "probeWords")
    (param $slots i32) (param $mask i32) (param $keys i32) (param $size i32) (param $width i32)
    (param $words i32) (param $count i32) (param $ids i32) (param $insert i32) (result i32)
    (local $hash i32) (local $slot i32) (local $entry i32) (local $key v128) (local $all i32) (local $tags i32)
    (local.set $width (i32.shl (local.get $width) (i32.const 2)))
    (local.set $all (i32.sub (i32.shl (i32.const 1) (local.get $width)) (i32.const 1)))
    (local.set $tags (i32.xor (local.get $mask) (i32.const -1)))
    (loop $row
      (local.set $slot (local.tee $hash (i32.load (local.get $ids))))
      (local.set $key (v128.load (local.get $words)))
      (block $settled (loop $next
        (local.set $slot (i32.and (local.get $slot) (local.get $mask)))
        (local.set $entry (i32.load (i32.add (local.get $slots) (i32.shl (local.get $slot) (i32.const 2)))))
        (if (i32.eqz (local.get $entry))
          (then
            (br_if $settled (i32.eqz (local.get $insert)))
            (v128.store (i32.add (local.get $keys) (i32.mul (local.get $size) (local.get $width))) (local.get $key))
            (local.set $size (i32.add (local.get $size) (i32.const 1)))
            (local.set $entry (i32.or (i32.and (local.get $hash) (local.get $tags)) (local.get $size)))
            (i32.store (i32.add (local.get $slots) (i32.shl (local.get $slot) (i32.const 2))) (local.get $entry))
            (br $settled)))
        (local.set $slot (i32.add (local.get $slot) (i32.const 1)))
        (br_if $next (i32.and (i32.xor (local.get $entry) (local.get $hash)) (local.get $tags)))
        (br_if $next (i32.ne (local.get $all) (i32.and (local.get $all) (i8x16.bitmask (i8x16.eq (local.get $key)
          (v128.load (i32.add (local.get $keys)
            (i32.mul (i32.sub (i32.and (local.get $entry) (local.get $mask)) (i32.const 1)) (local.get $width)))))))))))
      (i32.store (local.get $ids) (i32.sub (i32.and (local.get $entry) (local.get $mask)) (i32.const 1)))
      (local.set $ids (i32.add (local.get $ids) (i32.const 4)))
      (local.set $words (i32.add (local.get $words) (local.get $width)))
      (br_if $row (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (local.get $size))

  ;; `hashBytes` of mix.ts for $count strings.
  (func (export "hashStrings") (param $data i32) (param $starts i32) (param $ends i32) (param $count i32) (param $hashes i32)
    (local $row i32) (local $at i32) (local $left i32) (local $hash i32)
    (loop $string
      (local.set $at (i32.load (i32.add (local.get $starts) (local.get $row))))
      (local.set $hash (local.tee $left (i32.sub (i32.load (i32.add (local.get $ends) (local.get $row))) (local.get $at))))
      (local.set $at (i32.add (local.get $data) (local.get $at)))
      (loop $word
        (local.set $hash (i32.mul (i32.const 0x9e3779b1) (i32.xor (local.get $hash) (i32.and (i32.load (local.get $at))
          (select (i32.const -1) (i32.sub (i32.shl (i32.const 1) (i32.shl (local.get $left) (i32.const 3))) (i32.const 1))
            (i32.ge_s (local.get $left) (i32.const 4)))))))
        (local.set $hash (i32.xor (local.get $hash) (i32.shr_u (local.get $hash) (i32.const 15))))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br_if $word (i32.ge_s (local.tee $left (i32.sub (local.get $left) (i32.const 4))) (i32.const 0))))
      (local.set $hash (i32.mul (local.get $hash) (i32.const 0x9e3779b1)))
      (i32.store (i32.add (local.get $hashes) (local.get $row)) (i32.xor (local.get $hash) (i32.shr_u (local.get $hash) (i32.const 15))))
      (br_if $string (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 4))) (i32.shl (local.get $count) (i32.const 2))))))

  ;; `probe` for strings.
  (func (export "probeStrings")
    (param $slots i32) (param $mask i32) (param $hashes i32) (param $offsets i32) (param $held i32) (param $size i32)
    (param $data i32) (param $starts i32) (param $ends i32) (param $count i32) (param $ids i32) (param $insert i32) (param $base i32)
    (result i32)
    (local $row i32) (local $hash i32) (local $slot i32) (local $entry i32) (local $from i32) (local $length i32)
    (local $cell i32) (local $other i32) (local $matched i32) (local $same i32)
    (loop $string
      (local.set $slot (local.tee $hash (i32.load (i32.add (local.get $ids) (local.get $row)))))
      (local.set $from (i32.load (i32.add (local.get $starts) (local.get $row))))
      (local.set $length (i32.sub (i32.load (i32.add (local.get $ends) (local.get $row))) (local.get $from)))
      (local.set $from (i32.add (local.get $data) (local.get $from)))
      (block $settled (loop $next
        (local.set $slot (i32.and (local.get $slot) (local.get $mask)))
        (local.set $entry (i32.load (i32.add (local.get $slots) (i32.shl (local.get $slot) (i32.const 2)))))
        (if (i32.eqz (local.get $entry))
          (then
            (br_if $settled (i32.eqz (local.get $insert)))
            (local.set $cell (i32.shl (local.get $size) (i32.const 2)))
            (i32.store (i32.add (local.get $hashes) (local.get $cell)) (local.get $hash))
            (local.set $other (i32.load (local.tee $cell (i32.add (local.get $offsets) (local.get $cell)))))
            (i32.store offset=4 (local.get $cell) (i32.add (local.get $other) (local.get $length)))
            (local.set $matched (i32.const 0))
            (loop $copy
              (v128.store (i32.add (i32.add (local.get $held) (local.get $other)) (local.get $matched))
                (v128.load (i32.add (local.get $from) (local.get $matched))))
              (br_if $copy (i32.lt_u (local.tee $matched (i32.add (local.get $matched) (i32.const 16))) (local.get $length))))
            (local.set $size (i32.add (local.get $size) (i32.const 1)))
            (local.set $entry (i32.or (i32.and (local.get $hash) (i32.xor (local.get $mask) (i32.const -1))) (local.get $size)))
            (i32.store (i32.add (local.get $slots) (i32.shl (local.get $slot) (i32.const 2))) (local.get $entry))
            (br $settled)))
        (local.set $slot (i32.add (local.get $slot) (i32.const 1)))
        (br_if $next (i32.gt_u (i32.xor (local.get $entry) (local.get $hash)) (local.get $mask)))
        (local.set $cell (i32.add (local.get $offsets) (i32.shl (i32.and (local.get $entry) (local.get $mask)) (i32.const 2))))
        (local.set $other (i32.load (i32.sub (local.get $cell) (i32.const 4))))
        (br_if $next (i32.ne (i32.sub (i32.load (local.get $cell)) (local.get $other)) (local.get $length)))
        (local.set $other (i32.add (local.get $held) (local.get $other)))
        (local.set $matched (i32.const 0))
        (loop $sixteen
          (local.set $same (i32.ctz (i32.xor (i32.const -1) (i8x16.bitmask (i8x16.eq
            (v128.load (i32.add (local.get $from) (local.get $matched))) (v128.load (i32.add (local.get $other) (local.get $matched))))))))
          (br_if $settled (i32.ge_u (local.tee $matched (i32.add (local.get $matched) (local.get $same))) (local.get $length)))
          (br_if $sixteen (i32.eq (local.get $same) (i32.const 16))))
        (br $next)))
      (i32.store (i32.add (local.get $ids) (local.get $row))
        (i32.add (i32.sub (i32.and (local.get $entry) (local.get $mask)) (i32.const 1)) (local.get $base)))
      (br_if $string (i32.lt_u (local.tee $row (i32.add (local.get $row) (i32.const 4))) (i32.shl (local.get $count) (i32.const 2)))))
    (local.get $size)))
