;; Kernels for the statistics of number columns. JavaScript copies a batch of doubles to address 0, and pads it with NaN
;; to a multiple of 256 bytes. Every kernel skips NaN. Figures are written from 16384 on, the extremes at 16448, and
;; selected values from 34816 on. The addresses are those of src/core/simd/sizes.ts.
;;
;; Sums are kept in four lanes, and row i goes to lane i % 4. The JavaScript fallback makes the same additions in the
;; same order, so the results are identical.
(module
  (import "" "" (memory 1 1))

  ;; Writes the minimum and the maximum.
  (func (export "extremes") (param $end i32)
    (local $at i32) (local $value v128)
    (local $min0 v128) (local $min16 v128) (local $max0 v128) (local $max16 v128)
    (local.set $min0 (local.tee $min16 (v128.const f64x2 inf inf)))
    (local.set $max0 (local.tee $max16 (v128.const f64x2 -inf -inf)))
    (loop $rows
      (local.set $value (v128.load offset=0 (local.get $at)))
      (local.set $min0 (f64x2.pmin (local.get $min0) (local.get $value)))
      (local.set $max0 (f64x2.pmax (local.get $max0) (local.get $value)))
      (local.set $value (v128.load offset=16 (local.get $at)))
      (local.set $min16 (f64x2.pmin (local.get $min16) (local.get $value)))
      (local.set $max16 (f64x2.pmax (local.get $max16) (local.get $value)))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (call $writeExtremes (local.get $end) (f64x2.pmin (local.get $min0) (local.get $min16)) (f64x2.pmax (local.get $max0) (local.get $max16))))

  (func $writeExtremes (param $end i32) (param $mins v128) (param $maxes v128)
    (local $min f64) (local $max f64)
    (local.set $min (f64.min (f64x2.extract_lane 0 (local.get $mins)) (f64x2.extract_lane 1 (local.get $mins))))
    (local.set $max (f64.max (f64x2.extract_lane 0 (local.get $maxes)) (f64x2.extract_lane 1 (local.get $maxes))))
    ;; pmin and pmax do not tell -0 from 0.
    (if (f64.eq (local.get $min) (f64.const 0))
      (then (if (call $has (local.get $end) (f64.const -0)) (then (local.set $min (f64.const -0))))))
    (if (f64.eq (local.get $max) (f64.const 0))
      (then (if (call $has (local.get $end) (f64.const 0)) (then (local.set $max (f64.const 0))))))
    (f64.store (i32.const 16448) (local.get $min))
    (f64.store (i32.const 16456) (local.get $max)))

  ;; Whether a value of the batch has the same bits as `sought`.
  (func $has (param $end i32) (param $sought f64) (result i32)
    (local $at i32) (local $found v128)
    (loop $rows
      (local.set $found (v128.or (local.get $found) (i64x2.eq (v128.load (local.get $at)) (f64x2.splat (local.get $sought)))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (v128.any_true (local.get $found)))

  ;; Writes the sum of each lane, and then what rounding has cut off each sum, by Knuth's two-sum. It also writes
  ;; the extremes, which costs almost nothing beside the additions, and returns the number of values.
  (func (export "sum") (param $end i32) (result i32)
    (local $at i32) (local $value v128) (local $isPresent v128) (local $count v128) (local $next v128) (local $added v128)
    (local $sum0 v128) (local $error0 v128)
    (local $sum16 v128) (local $error16 v128)
    (local $min0 v128) (local $min16 v128) (local $max0 v128) (local $max16 v128)
    (local.set $min0 (local.tee $min16 (v128.const f64x2 inf inf)))
    (local.set $max0 (local.tee $max16 (v128.const f64x2 -inf -inf)))
    (loop $rows
      (local.set $value (v128.load offset=0 (local.get $at)))
      (local.set $min0 (f64x2.pmin (local.get $min0) (local.get $value)))
      (local.set $max0 (f64x2.pmax (local.get $max0) (local.get $value)))
      (local.set $isPresent (f64x2.eq (local.get $value) (local.get $value)))
      (local.set $count (i64x2.sub (local.get $count) (local.get $isPresent)))
      (local.set $value (v128.and (local.get $value) (local.get $isPresent)))
      (local.set $next (f64x2.add (local.get $sum0) (local.get $value)))
      (local.set $added (f64x2.sub (local.get $next) (local.get $sum0)))
      (local.set $error0
        (f64x2.add
          (local.get $error0)
          (f64x2.add
            (f64x2.sub (local.get $sum0) (f64x2.sub (local.get $next) (local.get $added)))
            (f64x2.sub (local.get $value) (local.get $added)))))
      (local.set $sum0 (local.get $next))
      (local.set $value (v128.load offset=16 (local.get $at)))
      (local.set $min16 (f64x2.pmin (local.get $min16) (local.get $value)))
      (local.set $max16 (f64x2.pmax (local.get $max16) (local.get $value)))
      (local.set $isPresent (f64x2.eq (local.get $value) (local.get $value)))
      (local.set $count (i64x2.sub (local.get $count) (local.get $isPresent)))
      (local.set $value (v128.and (local.get $value) (local.get $isPresent)))
      (local.set $next (f64x2.add (local.get $sum16) (local.get $value)))
      (local.set $added (f64x2.sub (local.get $next) (local.get $sum16)))
      (local.set $error16
        (f64x2.add
          (local.get $error16)
          (f64x2.add
            (f64x2.sub (local.get $sum16) (f64x2.sub (local.get $next) (local.get $added)))
            (f64x2.sub (local.get $value) (local.get $added)))))
      (local.set $sum16 (local.get $next))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (v128.store offset=0 (i32.const 16384) (local.get $sum0))
    (v128.store offset=0 (i32.const 16416) (local.get $error0))
    (v128.store offset=16 (i32.const 16384) (local.get $sum16))
    (v128.store offset=16 (i32.const 16416) (local.get $error16))
    (call $writeExtremes (local.get $end) (f64x2.pmin (local.get $min0) (local.get $min16)) (f64x2.pmax (local.get $max0) (local.get $max16)))
    (call $addLanes (local.get $count)))

  ;; Writes each lane's sum of deviations from `center`, and then its sum of their squares.
  (func (export "sumDeviations") (param $end i32) (param $center f64)
    (local $at i32) (local $value v128) (local $centers v128)
    (local $sum0 v128) (local $squares0 v128)
    (local $sum16 v128) (local $squares16 v128)
    (local.set $centers (f64x2.splat (local.get $center)))
    (loop $rows
      (local.set $value (v128.load offset=0 (local.get $at)))
      (local.set $value
        (v128.and (f64x2.sub (local.get $value) (local.get $centers)) (f64x2.eq (local.get $value) (local.get $value))))
      (local.set $sum0 (f64x2.add (local.get $sum0) (local.get $value)))
      (local.set $squares0 (f64x2.add (local.get $squares0) (f64x2.mul (local.get $value) (local.get $value))))
      (local.set $value (v128.load offset=16 (local.get $at)))
      (local.set $value
        (v128.and (f64x2.sub (local.get $value) (local.get $centers)) (f64x2.eq (local.get $value) (local.get $value))))
      (local.set $sum16 (f64x2.add (local.get $sum16) (local.get $value)))
      (local.set $squares16 (f64x2.add (local.get $squares16) (f64x2.mul (local.get $value) (local.get $value))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (v128.store offset=0 (i32.const 16384) (local.get $sum0))
    (v128.store offset=0 (i32.const 16416) (local.get $squares0))
    (v128.store offset=16 (i32.const 16384) (local.get $sum16))
    (v128.store offset=16 (i32.const 16416) (local.get $squares16))
  )

  ;; Selects the values from `low` to `high`, and returns their number. It also writes how many values are below `low`,
  ;; and how many are at least `low`. Each step marks the selected values among 32 rows in a bit mask.
  (func (export "select") (param $end i32) (param $low f64) (param $high f64) (result i32)
    (local $at i32) (local $to i32) (local $mask i32) (local $value v128) (local $isAtLeast v128)
    (local $lows v128) (local $highs v128) (local $below v128) (local $atLeast v128)
    (local.set $lows (f64x2.splat (local.get $low)))
    (local.set $highs (f64x2.splat (local.get $high)))
    (loop $rows
      (i32.const 0)
      (local.set $value (v128.load offset=0 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 0)))
      (local.set $value (v128.load offset=16 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 2)))
      (local.set $value (v128.load offset=32 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 4)))
      (local.set $value (v128.load offset=48 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 6)))
      (local.set $value (v128.load offset=64 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 8)))
      (local.set $value (v128.load offset=80 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 10)))
      (local.set $value (v128.load offset=96 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 12)))
      (local.set $value (v128.load offset=112 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 14)))
      (local.set $value (v128.load offset=128 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 16)))
      (local.set $value (v128.load offset=144 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 18)))
      (local.set $value (v128.load offset=160 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 20)))
      (local.set $value (v128.load offset=176 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 22)))
      (local.set $value (v128.load offset=192 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 24)))
      (local.set $value (v128.load offset=208 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 26)))
      (local.set $value (v128.load offset=224 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 28)))
      (local.set $value (v128.load offset=240 (local.get $at)))
      (local.set $isAtLeast (f64x2.le (local.get $lows) (local.get $value)))
      (local.set $atLeast (i64x2.sub (local.get $atLeast) (local.get $isAtLeast)))
      (local.set $below (i64x2.sub (local.get $below) (f64x2.lt (local.get $value) (local.get $lows))))
      (i32.or
        (i32.shl
          (i64x2.bitmask (v128.and (local.get $isAtLeast) (f64x2.le (local.get $value) (local.get $highs))))
          (i32.const 30)))
      (local.tee $mask)
      (if
        (then
          (loop $selected
            (f64.store offset=34816
              (local.get $to)
              (f64.load (i32.add (local.get $at) (i32.shl (i32.ctz (local.get $mask)) (i32.const 3)))))
            (local.set $to (i32.add (local.get $to) (i32.const 8)))
            (br_if $selected (local.tee $mask (i32.and (local.get $mask) (i32.sub (local.get $mask) (i32.const 1))))))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 256))) (local.get $end))))
    (f64.store (i32.const 16384) (f64.convert_i32_u (call $addLanes (local.get $below))))
    (f64.store (i32.const 16392) (f64.convert_i32_u (call $addLanes (local.get $atLeast))))
    (i32.shr_u (local.get $to) (i32.const 3)))

  (func $addLanes (param $counts v128) (result i32)
    (i32.add (i32x4.extract_lane 0 (local.get $counts)) (i32x4.extract_lane 2 (local.get $counts))))
)
