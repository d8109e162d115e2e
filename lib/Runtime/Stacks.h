//===- Stacks.h - The machine stack and the shadow stack ------------------===//

#ifndef SLUICE_RUNTIME_STACKS_H
#define SLUICE_RUNTIME_STACKS_H

namespace sluice::runtime {

/// Maps both stacks, and sets `sluice_ss` and `sluice_stack_limit`.
void createStacks();

/// Abandons the current stacks and calls `body`, which must not return, on
/// empty ones. If either overflows, `onOverflow` is called in the same way.
[[noreturn]] void runOnStacks(void (*body)(), void (*onOverflow)());

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_STACKS_H
