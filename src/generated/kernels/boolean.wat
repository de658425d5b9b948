;; SIMD kernels for Boolean. JavaScript copies a piece to address 0 and passes its length in bytes, which is a positive
;; multiple of 64. The operand (a value to find, or a second piece) is at address 16384. These numbers come from
;; src/core/simd/sizes.ts. A kernel whose first parameter is $at takes the length there and counts down.
(module
  (import "" "" (memory 1 1))
  ;; Returns the number of set bits in the piece.
  (func (export "count") (param $at i32) (result i32)
    (local $total i64)
    (loop $groups
      (local.set $at (i32.sub (local.get $at) (i32.const 32)))
      (local.set $total
        (i64.add
          (local.get $total)
          (i64.add
            (i64.add (i64.popcnt (i64.load offset=0 (local.get $at))) (i64.popcnt (i64.load offset=8 (local.get $at))))
            (i64.add (i64.popcnt (i64.load offset=16 (local.get $at))) (i64.popcnt (i64.load offset=24 (local.get $at)))))))
      (br_if $groups (local.get $at)))
    (i32.wrap_i64 (local.get $total)))
  
  ;; Returns the number of bits that are set in both the piece and a second piece at the operand's address.
  (func (export "countCommon") (param $at i32) (result i32)
    (local $total i64)
    (loop $groups
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (local.get $total)
      (i64.add (i64.popcnt (i64.and (i64.load offset=0 (local.get $at)) (i64.load offset=16384 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=8 (local.get $at)) (i64.load offset=16392 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=16 (local.get $at)) (i64.load offset=16400 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=24 (local.get $at)) (i64.load offset=16408 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=32 (local.get $at)) (i64.load offset=16416 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=40 (local.get $at)) (i64.load offset=16424 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=48 (local.get $at)) (i64.load offset=16432 (local.get $at)))))
      (i64.add (i64.popcnt (i64.and (i64.load offset=56 (local.get $at)) (i64.load offset=16440 (local.get $at)))))
      (local.set $total)
      (br_if $groups (local.get $at)))
    (i32.wrap_i64 (local.get $total)))
  
  ;; Combines the piece with a second piece at the operand's address, and writes the result from 34816 on. The three masks
  ;; describe the operation; see `BitwiseOp` in src/core/bits/words.ts.
  (func (export "combine") (param $at i32) (param $both i32) (param $left i32) (param $right i32)
    (local $result0 v128)
    (local $result16 v128)
    (local $result32 v128)
    (local $result48 v128)
    (local $b v128) (local $bothMask v128) (local $leftMask v128) (local $rightMask v128)
    (local.set $bothMask (i32x4.splat (local.get $both)))
    (local.set $leftMask (i32x4.splat (local.get $left)))
    (local.set $rightMask (i32x4.splat (local.get $right)))
    (loop $groups
      (local.set $at (i32.sub (local.get $at) (i32.const 64)))
      (local.set $b (v128.load offset=0 (i32.add (local.get $at) (i32.const 16384))))
      (local.set $result0
        (v128.xor
          (v128.and
            (v128.load offset=0 (local.get $at))
            (v128.xor (v128.and (local.get $b) (local.get $bothMask)) (local.get $leftMask)))
          (v128.and (local.get $b) (local.get $rightMask))))
      (local.set $b (v128.load offset=16 (i32.add (local.get $at) (i32.const 16384))))
      (local.set $result16
        (v128.xor
          (v128.and
            (v128.load offset=16 (local.get $at))
            (v128.xor (v128.and (local.get $b) (local.get $bothMask)) (local.get $leftMask)))
          (v128.and (local.get $b) (local.get $rightMask))))
      (local.set $b (v128.load offset=32 (i32.add (local.get $at) (i32.const 16384))))
      (local.set $result32
        (v128.xor
          (v128.and
            (v128.load offset=32 (local.get $at))
            (v128.xor (v128.and (local.get $b) (local.get $bothMask)) (local.get $leftMask)))
          (v128.and (local.get $b) (local.get $rightMask))))
      (local.set $b (v128.load offset=48 (i32.add (local.get $at) (i32.const 16384))))
      (local.set $result48
        (v128.xor
          (v128.and
            (v128.load offset=48 (local.get $at))
            (v128.xor (v128.and (local.get $b) (local.get $bothMask)) (local.get $leftMask)))
          (v128.and (local.get $b) (local.get $rightMask))))
      (v128.store offset=0 (i32.add (local.get $at) (i32.const 34816)) (local.get $result0))
      (v128.store offset=16 (i32.add (local.get $at) (i32.const 34816)) (local.get $result16))
      (v128.store offset=32 (i32.add (local.get $at) (i32.const 34816)) (local.get $result32))
      (v128.store offset=48 (i32.add (local.get $at) (i32.const 34816)) (local.get $result48))
      (br_if $groups (local.get $at))))
)
