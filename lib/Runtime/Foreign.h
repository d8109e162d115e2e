//===- Foreign.h - What the collector must know of users' C code ----------===//
//
// C code raises by not returning. So a call that may raise goes by way of
// `sluice_foreign_call`, which notes the caller's registers and jumps to
// `sluice_foreign_target`, leaving no frame. To raise is to restore them, as if
// the function had returned, with `sluice_exception` set.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_FOREIGN_H
#define SLUICE_RUNTIME_FOREIGN_H

#include "Value.h"
#include "sluice/Runtime/C/roots.h"

namespace sluice::runtime {

/// What `caml_register_global_root` has been given.
extern sluice_roots *globalForeignRoots;

/// Visits each variable that C code has registered. The barrier does not see
/// them, so every collection must.
template <class Visit>
void forEachForeignRoot(Visit visit) {
  sluice_roots *lists[] = {sluice_local_roots, globalForeignRoots};
  for (sluice_roots *roots : lists)
    for (; roots; roots = roots->next)
      for (intptr_t *first : roots->first)
        for (size_t i = 0; first && i < roots->count; ++i)
          visit(reinterpret_cast<Value *>(first + i));
}

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_FOREIGN_H
