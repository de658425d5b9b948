;; Kernels for the containers of sparse sets. JavaScript copies a container to address 0, and a second one to 16384.
;; Results are written from 34816 on. The addresses are those of src/core/simd/sizes.ts. A bitmap has 8192 bytes. An
;; array is given by its length in bytes, which is not 0.
(module
  (import "" "" (memory 1 1))

  ;; Counts the set bits of a bitmap.
  (func (export "countBits") (result i32)
    (local $at i32) (local $total i64)
    (loop $words
      (local.get $total)
      (i64.add (i64.popcnt (i64.load offset=0 (local.get $at))))
      (i64.add (i64.popcnt (i64.load offset=8 (local.get $at))))
      (i64.add (i64.popcnt (i64.load offset=16 (local.get $at))))
      (i64.add (i64.popcnt (i64.load offset=24 (local.get $at))))
      (local.set $total)
      (br_if $words (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (i32.const 8192))))
    (i32.wrap_i64 (local.get $total)))

  ;; Counts the runs of a bitmap. A run starts at each set bit whose lower neighbour is clear.
  (func (export "countBitmapRuns") (result i32)
    (local $at i32) (local $total i64) (local $word i64) (local $carry i64)
    (loop $words
      (local.get $total)
      (local.set $word (i64.load offset=0 (local.get $at)))
      (i64.add
        (i64.popcnt
          (i64.and
            (local.get $word)
            (i64.xor (local.get $word) (i64.or (i64.shl (local.get $word) (i64.const 1)) (local.get $carry))))))
      (local.set $carry (i64.shr_u (local.get $word) (i64.const 63)))
      (local.set $word (i64.load offset=8 (local.get $at)))
      (i64.add
        (i64.popcnt
          (i64.and
            (local.get $word)
            (i64.xor (local.get $word) (i64.or (i64.shl (local.get $word) (i64.const 1)) (local.get $carry))))))
      (local.set $carry (i64.shr_u (local.get $word) (i64.const 63)))
      (local.set $word (i64.load offset=16 (local.get $at)))
      (i64.add
        (i64.popcnt
          (i64.and
            (local.get $word)
            (i64.xor (local.get $word) (i64.or (i64.shl (local.get $word) (i64.const 1)) (local.get $carry))))))
      (local.set $carry (i64.shr_u (local.get $word) (i64.const 63)))
      (local.set $word (i64.load offset=24 (local.get $at)))
      (i64.add
        (i64.popcnt
          (i64.and
            (local.get $word)
            (i64.xor (local.get $word) (i64.or (i64.shl (local.get $word) (i64.const 1)) (local.get $carry))))))
      (local.set $carry (i64.shr_u (local.get $word) (i64.const 63)))
      (local.set $total)
      (br_if $words (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (i32.const 8192))))
    (i32.wrap_i64 (local.get $total)))

  ;; Writes the positions of a bitmap's set bits as an array. Each step writes four positions whether or not the word
  ;; has that many left, because a branch for each bit would often be mispredicted. The next step overwrites the extras.
  (func (export "bitmapToArray")
    (local $at i32) (local $to i32) (local $next i32) (local $base i32) (local $word i64)
    (loop $words
      (local.set $word (i64.load (local.get $at)))
      (local.set $base (i32.shl (local.get $at) (i32.const 3)))
      (local.set $next (i32.add (local.get $to) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $word))) (i32.const 1))))
      (loop $bits
        (i32.store16 offset=34816 (local.get $to) (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $word)))))
        (local.set $word (i64.and (local.get $word) (i64.sub (local.get $word) (i64.const 1))))
        (i32.store16 offset=34818 (local.get $to) (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $word)))))
        (local.set $word (i64.and (local.get $word) (i64.sub (local.get $word) (i64.const 1))))
        (i32.store16 offset=34820 (local.get $to) (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $word)))))
        (local.set $word (i64.and (local.get $word) (i64.sub (local.get $word) (i64.const 1))))
        (i32.store16 offset=34822 (local.get $to) (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $word)))))
        (local.set $word (i64.and (local.get $word) (i64.sub (local.get $word) (i64.const 1))))
        (br_if $bits (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 8))) (local.get $next))))
      (local.set $to (local.get $next))
      (br_if $words (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 8192)))))

  ;; Counts the runs of an array of at least two values, or returns -1 if the values do not ascend.
  (func (export "countArrayRuns") (param $end i32) (result i32)
    (local $at i32) (local $runs i32) (local $unordered i32) (local $lanes i32) (local $steps v128)
    (local.set $end (i32.sub (local.get $end) (i32.const 2)))
    (loop $blocks
      (local.set $lanes (i32.shr_u (i32.const 255) (i32.shr_u (select (i32.sub (i32.add (local.get $at) (i32.const 16)) (local.get $end)) (i32.const 0) (i32.gt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))) (i32.const 1))))
      ;; The subtraction saturates, so the step to a value that is not greater is 0.
      (local.set $steps (i16x8.sub_sat_u (v128.load offset=2 (local.get $at)) (v128.load (local.get $at))))
      (local.set $unordered
        (i32.or
          (local.get $unordered)
          (i32.and (local.get $lanes) (i16x8.bitmask (i16x8.eq (local.get $steps) (v128.const i64x2 0 0))))))
      (local.set $runs
        (i32.add
          (local.get $runs)
          (i32.popcnt
            (i32.and (local.get $lanes) (i16x8.bitmask (i16x8.ne (local.get $steps) (v128.const i16x8 1 1 1 1 1 1 1 1)))))))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (select (i32.const -1) (i32.add (local.get $runs) (i32.const 1)) (local.get $unordered)))

  ;; Returns 1 if two arrays of this length are identical.
  (func (export "haveSameUnits") (param $end i32) (result i32)
    (local $at i32) (local $differences v128)
    ;; Both arrays get the same padding.
    (v128.store (local.get $end) (v128.const i64x2 0 0))
    (v128.store offset=16384 (local.get $end) (v128.const i64x2 0 0))
    (loop $blocks
      (local.set $differences
        (v128.or (local.get $differences) (v128.xor (v128.load (local.get $at)) (v128.load offset=16384 (local.get $at)))))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (i32.eqz (v128.any_true (local.get $differences))))

  ;; Writes each value of an array as 32 bits, with the high bits of `base`.
  (func (export "widen") (param $end i32) (param $base i32)
    (local $at i32) (local $high v128)
    (local.set $high (i32x4.splat (local.get $base)))
    (loop $blocks
      (v128.store offset=34816
        (i32.shl (local.get $at) (i32.const 1))
        (v128.or (local.get $high) (v128.load16x4_u (local.get $at))))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end)))))

  ;; Counts the values that two arrays share, and stops once it has found `enough`.
  (func (export "countCommon") (param $end i32) (param $rightEnd i32) (param $enough i32) (result i32)
    (local $at i32) (local $rightAt i32) (local $count i32) (local $matches i32) (local $last i32) (local $rightLast i32)
    (local $left v128) (local $right v128)
    ;; Each array is padded to whole blocks with its last value.
    (v128.store (local.get $end) (v128.load16_splat (i32.sub (local.get $end) (i32.const 2))))
    (v128.store offset=16384 (local.get $rightEnd) (v128.load16_splat offset=16382 (local.get $rightEnd)))
    (loop $blocks
      (local.set $left (v128.load (local.get $at)))
      (local.set $right (v128.load offset=16384 (local.get $rightAt)))
      (i16x8.eq (local.get $left) (local.get $right))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 2 3 4 5 6 7 8 9 10 11 12 13 14 15 0 1 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 4 5 6 7 8 9 10 11 12 13 14 15 0 1 2 3 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 6 7 8 9 10 11 12 13 14 15 0 1 2 3 4 5 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 10 11 12 13 14 15 0 1 2 3 4 5 6 7 8 9 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 12 13 14 15 0 1 2 3 4 5 6 7 8 9 10 11 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 14 15 0 1 2 3 4 5 6 7 8 9 10 11 12 13 (local.get $right) (local.get $right))))
      (local.set $matches (i32.and (i16x8.bitmask) (i32.shr_u (i32.const 255) (i32.shr_u (select (i32.sub (i32.add (local.get $at) (i32.const 16)) (local.get $end)) (i32.const 0) (i32.gt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))) (i32.const 1)))))
      (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $matches))))
      (local.set $last (i32.load16_u offset=14 (local.get $at)))
      (local.set $rightLast (i32.load16_u offset=16398 (local.get $rightAt)))
      (local.set $at (i32.add (local.get $at) (i32.shl (i32.le_u (local.get $last) (local.get $rightLast)) (i32.const 4))))
      (local.set $rightAt
        (i32.add (local.get $rightAt) (i32.shl (i32.le_u (local.get $rightLast) (local.get $last)) (i32.const 4))))
      (if (i32.lt_u (local.get $at) (local.get $end))
        (then
          (if (i32.lt_u (local.get $rightAt) (local.get $rightEnd))
            (then (br_if $blocks (i32.lt_u (local.get $count) (local.get $enough))))))))
    (local.get $count))

  ;; Does the same, and writes the shared values as an array.
  (func (export "intersect") (param $end i32) (param $rightEnd i32) (param $enough i32) (result i32)
    (local $at i32) (local $rightAt i32) (local $count i32) (local $matches i32) (local $last i32) (local $rightLast i32)
    (local $left v128) (local $right v128)
    ;; Each array is padded to whole blocks with its last value.
    (v128.store (local.get $end) (v128.load16_splat (i32.sub (local.get $end) (i32.const 2))))
    (v128.store offset=16384 (local.get $rightEnd) (v128.load16_splat offset=16382 (local.get $rightEnd)))
    (loop $blocks
      (local.set $left (v128.load (local.get $at)))
      (local.set $right (v128.load offset=16384 (local.get $rightAt)))
      (i16x8.eq (local.get $left) (local.get $right))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 2 3 4 5 6 7 8 9 10 11 12 13 14 15 0 1 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 4 5 6 7 8 9 10 11 12 13 14 15 0 1 2 3 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 6 7 8 9 10 11 12 13 14 15 0 1 2 3 4 5 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 10 11 12 13 14 15 0 1 2 3 4 5 6 7 8 9 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 12 13 14 15 0 1 2 3 4 5 6 7 8 9 10 11 (local.get $right) (local.get $right))))
      (v128.or (i16x8.eq (local.get $left) (i8x16.shuffle 14 15 0 1 2 3 4 5 6 7 8 9 10 11 12 13 (local.get $right) (local.get $right))))
      (local.set $matches (i32.and (i16x8.bitmask) (i32.shr_u (i32.const 255) (i32.shr_u (select (i32.sub (i32.add (local.get $at) (i32.const 16)) (local.get $end)) (i32.const 0) (i32.gt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))) (i32.const 1)))))
      (if (local.get $matches)
        (then
          (loop $lanes
            (i32.store16 offset=34816
              (i32.shl (local.get $count) (i32.const 1))
              (i32.load16_u (i32.add (local.get $at) (i32.shl (i32.ctz (local.get $matches)) (i32.const 1)))))
            (local.set $count (i32.add (local.get $count) (i32.const 1)))
            (br_if $lanes (local.tee $matches (i32.and (local.get $matches) (i32.sub (local.get $matches) (i32.const 1))))))))
      (local.set $last (i32.load16_u offset=14 (local.get $at)))
      (local.set $rightLast (i32.load16_u offset=16398 (local.get $rightAt)))
      (local.set $at (i32.add (local.get $at) (i32.shl (i32.le_u (local.get $last) (local.get $rightLast)) (i32.const 4))))
      (local.set $rightAt
        (i32.add (local.get $rightAt) (i32.shl (i32.le_u (local.get $rightLast) (local.get $last)) (i32.const 4))))
      (if (i32.lt_u (local.get $at) (local.get $end))
        (then
          (if (i32.lt_u (local.get $rightAt) (local.get $rightEnd))
            (then (br_if $blocks (i32.lt_u (local.get $count) (local.get $enough))))))))
    (local.get $count))
)
