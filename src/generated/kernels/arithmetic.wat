;; Row-by-row arithmetic on doubles. The left batch is at address 0, the right batch at 16384, and the results go to
;; 34816. The addresses are those of src/core/simd/sizes.ts. Each kernel takes the batch's length in bytes.
(module
  (import "" "" (memory 1 1))

  (func (export "+") (param $end i32)
    (local $at i32)
    (loop $rows
      (v128.store offset=34816
        (local.get $at)
        (f64x2.add (v128.load (local.get $at)) (v128.load offset=16384 (local.get $at))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func (export "-") (param $end i32)
    (local $at i32)
    (loop $rows
      (v128.store offset=34816
        (local.get $at)
        (f64x2.sub (v128.load (local.get $at)) (v128.load offset=16384 (local.get $at))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func (export "*") (param $end i32)
    (local $at i32)
    (loop $rows
      (v128.store offset=34816
        (local.get $at)
        (f64x2.mul (v128.load (local.get $at)) (v128.load offset=16384 (local.get $at))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))

  (func (export "/") (param $end i32)
    (local $at i32)
    (loop $rows
      (v128.store offset=34816
        (local.get $at)
        (f64x2.div (v128.load (local.get $at)) (v128.load offset=16384 (local.get $at))))
      (br_if $rows (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))
)
