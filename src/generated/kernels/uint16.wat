;; SIMD kernels for Uint16. JavaScript copies a piece to address 0 and passes its length in bytes, which is a positive
;; multiple of 64. The operand (a value to find, or a second piece) is at address 16384. These numbers come from
;; src/core/simd/sizes.ts. A kernel whose first parameter is $at takes the length there and counts down.
(module
  (import "" "" (memory 1 1))
  ;; Returns the offset of the first group of 64 bytes that contains the operand, or -1.
  (func (export "indexOf") (param $bytes i32) (result i32)
    (local $at i32) (local $needle v128)
    (local.set $needle (v128.load16_splat (i32.const 16384)))
    (loop $groups
      (if
        (v128.any_true
          (v128.or
            (v128.or
              (i16x8.eq (local.get $needle) (v128.load offset=0 (local.get $at)))
              (i16x8.eq (local.get $needle) (v128.load offset=16 (local.get $at))))
            (v128.or
              (i16x8.eq (local.get $needle) (v128.load offset=32 (local.get $at)))
              (i16x8.eq (local.get $needle) (v128.load offset=48 (local.get $at))))))
        (then (return (local.get $at))))
      (br_if $groups (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $bytes))))
    (i32.const -1))
  
  ;; Returns the offset of the last group of 64 bytes that contains the operand, or -1.
  (func (export "lastIndexOf") (param $at i32) (result i32)
    (local $needle v128)
    (local.set $needle (v128.load16_splat (i32.const 16384)))
    (loop $groups
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (if
        (v128.any_true
          (v128.or
            (v128.or
              (i16x8.eq (local.get $needle) (v128.load offset=0 (local.get $at)))
              (i16x8.eq (local.get $needle) (v128.load offset=16 (local.get $at))))
            (v128.or
              (i16x8.eq (local.get $needle) (v128.load offset=32 (local.get $at)))
              (i16x8.eq (local.get $needle) (v128.load offset=48 (local.get $at))))))
        (then (return (local.get $at))))
      (br_if $groups (local.get $at)))
    (i32.const -1))
  
  ;; Returns the number of elements that equal the operand.
  (func (export "count") (param $at i32) (result i32)
    (local $total i32) (local $needle v128)
    (local.set $needle (v128.load16_splat (i32.const 16384)))
    (loop $vectors
      (local.set $at (i32.sub (local.get $at) (i32.const 16)))
      (local.set $total
        (i32.add
          (local.get $total)
          (i32.popcnt (i16x8.bitmask (i16x8.eq (local.get $needle) (v128.load (local.get $at)))))))
      (br_if $vectors (local.get $at)))
    (local.get $total))
  ;; Finds the min of each lane, and stores that vector at the operand's address for JavaScript to finish.
  (func (export "min") (param $at i32)
    (local $best v128)
    (local.set $best (v128.load (i32.const 0)))
    (loop $vectors
      ;; The four vectors of a group are reduced before they meet $best, so that the steps can run in parallel.
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (local.set $best
        (i16x8.min_u
          (i16x8.min_u
            (i16x8.min_u (v128.load offset=0 (local.get $at)) (v128.load offset=16 (local.get $at)))
            (i16x8.min_u (v128.load offset=32 (local.get $at)) (v128.load offset=48 (local.get $at))))
          (local.get $best)))
      (br_if $vectors (local.get $at)))
    (v128.store (i32.const 16384) (local.get $best)))
  ;; Finds the max of each lane, and stores that vector at the operand's address for JavaScript to finish.
  (func (export "max") (param $at i32)
    (local $best v128)
    (local.set $best (v128.load (i32.const 0)))
    (loop $vectors
      ;; The four vectors of a group are reduced before they meet $best, so that the steps can run in parallel.
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (local.set $best
        (i16x8.max_u
          (i16x8.max_u
            (i16x8.max_u (v128.load offset=0 (local.get $at)) (v128.load offset=16 (local.get $at)))
            (i16x8.max_u (v128.load offset=32 (local.get $at)) (v128.load offset=48 (local.get $at))))
          (local.get $best)))
      (br_if $vectors (local.get $at)))
    (v128.store (i32.const 16384) (local.get $best)))
  ;; Returns the sum of the piece. Each lane is widened first, so nothing overflows. The 64-bit types return two sums, of
  ;; the low and of the high halves; the total is low + high * 2^32.
  (func (export "sum") (param $at i32) (result f64)
    (local $next v128) (local $low v128) (local $high v128)
    (loop $vectors
      (local.set $next (v128.load (local.tee $at (i32.sub (local.get $at) (i32.const 16)))))
      (local.set $next (i32x4.extadd_pairwise_i16x8_u (local.get $next)))
      (local.set $low
        (i64x2.add
          (local.get $low)
          (i64x2.add
            (i64x2.extend_low_i32x4_u (local.get $next))
            (i64x2.extend_high_i32x4_u (local.get $next)))))
      (br_if $vectors (local.get $at)))
    (i64.add (i64x2.extract_lane 0 (local.get $low)) (i64x2.extract_lane 1 (local.get $low)))
    (f64.convert_i64_s))
)
