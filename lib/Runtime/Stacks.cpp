//===- Stacks.cpp - The machine stack and the shadow stack ----------------===//

#include "Stacks.h"
#include "Exit.h"
#include "Memory.h"
#include "Primitives.h"

#include <signal.h>
#include <sys/resource.h>
#include <ucontext.h>

using namespace sluice::runtime;

Value *sluice_ss;
Word sluice_stack_limit;

/// A fault this near the end of a stack is an overflow.
constexpr Word guardBytes = 64 * mebibyte;
/// What is left for primitives and the collector when the limit is reached.
constexpr Word reserveBytes = mebibyte;
/// So that the machine stack, which programs can check, is the first to fill.
constexpr Word shadowRatio = 4;

static Word stackBytes = gibibyte;
static void (*overflowHandler)();

static Word stackEnd() { return machineStackTop - stackBytes; }

void sluice::runtime::createStacks() {
  // Under `ulimit -v`, leave most of the address space to the heap.
  rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0)
    stackBytes = min(stackBytes, alignUp(limit.rlim_cur / 16, hugePageBytes));
  mapMemory(stackEnd(), stackBytes);
  mapMemory(shadowStackBase, shadowRatio * stackBytes);
  sluice_stack_limit = stackEnd() + reserveBytes;
  sluice_ss = fieldsOf(shadowStackBase);
}

[[noreturn]] static void switchStacks(void (*body)()) {
  static ucontext_t context;
  getcontext(&context);
  context.uc_stack = {fieldsOf(stackEnd()), 0, stackBytes};
  makecontext(&context, body, 0);
  sluice_ss = fieldsOf(shadowStackBase);
  setcontext(&context);
  fatalError("cannot switch stacks");
}

void sluice_stack_overflow() { switchStacks(overflowHandler); }

static void handleFault(int, siginfo_t *info, void *) {
  Word address = Word(info->si_addr);
  Word shadowEnd = shadowStackBase + shadowRatio * stackBytes;
  if (stackEnd() - address <= guardBytes || address - shadowEnd < guardBytes)
    sluice_stack_overflow();
  signal(SIGSEGV, SIG_DFL);
  raise(SIGSEGV);
}

void sluice::runtime::runOnStacks(void (*body)(), void (*onOverflow)()) {
  static char signalStack[64 * kibibyte];
  overflowHandler = onOverflow;
  stack_t stack = {signalStack, 0, sizeof signalStack};
  sigaltstack(&stack, nullptr);
  struct sigaction action = {};
  action.sa_sigaction = handleFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  sigaction(SIGSEGV, &action, nullptr);
  switchStacks(body);
}
