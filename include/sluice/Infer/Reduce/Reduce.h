//===- Reduce.h - Reducing the type applications of xMLF ------------------===//

#ifndef SLUICE_INFER_REDUCE_REDUCE_H
#define SLUICE_INFER_REDUCE_REDUCE_H

namespace sluice::xmlf {

/// `xmlf-reduce`. If the types verify before it, they do after it.
void registerReducePass();

} // namespace sluice::xmlf

#endif // SLUICE_INFER_REDUCE_REDUCE_H
