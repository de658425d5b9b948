;; SIMD kernels for Char. JavaScript copies a piece to address 0 and passes its length in bytes: a multiple of 64,
;; and not 0. The operand is at 16384. Both numbers are those of src/core/simd/sizes.ts.
(module
  (import "" "" (memory 1 1))
  ;; The offset of the first group of 64 bytes that holds the operand, or -1.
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
  
  ;; The same from the back. $at comes in as the length.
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
  ;; Leaves the min of each lane in the operand.
  (func (export "min") (param $at i32)
    (local $best v128)
    (local.set $best (v128.load (i32.const 0)))
    (loop $vectors
      ;; A group is reduced apart from the running result, so that its steps do not wait on each other.
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (local.set $best
        (i16x8.min_u
          (i16x8.min_u
            (i16x8.min_u (v128.load offset=0 (local.get $at)) (v128.load offset=16 (local.get $at)))
            (i16x8.min_u (v128.load offset=32 (local.get $at)) (v128.load offset=48 (local.get $at))))
          (local.get $best)))
      (br_if $vectors (local.get $at)))
    (v128.store (i32.const 16384) (local.get $best)))
  ;; Leaves the max of each lane in the operand.
  (func (export "max") (param $at i32)
    (local $best v128)
    (local.set $best (v128.load (i32.const 0)))
    (loop $vectors
      ;; A group is reduced apart from the running result, so that its steps do not wait on each other.
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (local.set $best
        (i16x8.max_u
          (i16x8.max_u
            (i16x8.max_u (v128.load offset=0 (local.get $at)) (v128.load offset=16 (local.get $at)))
            (i16x8.max_u (v128.load offset=32 (local.get $at)) (v128.load offset=48 (local.get $at))))
          (local.get $best)))
      (br_if $vectors (local.get $at)))
    (v128.store (i32.const 16384) (local.get $best)))
)
