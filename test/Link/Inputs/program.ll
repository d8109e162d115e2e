; What every program defines, apart from its top level.
@sluice_global_roots = constant [0 x i64] []
@sluice_global_root_count = constant i64 0
@sluice_cpu = constant i64 0
@sluice_gc_stress = constant i64 0

define i64 @sluice_callback(i64 %closure, i64 %argument) {
  ret i64 1
}
