//===- Exports.cpp - What the image offers besides the runtime ------------===//

asm(R"(
  .section .program.text, "ax"
  .byte 0
  .section .program.rodata, "a"
  .byte 0
  .section .program.data, "aw"
  .byte 0
)");

// The C library's functions that are primitives, or that LLVM may call by its
// own choice. Taking the address brings one into the image; if it is chosen by
// processor at start-up, it also makes its symbol an ordinary entry point.
asm(R"(
  .macro export names:vararg
  .irp name, \names
  movl $\name, %eax
  .endr
  .endm
  .section .text.exports, "ax"
  export abort, bcmp, memchr, memcmp, memcpy, memmove, memset, strlen
  export sqrt, cbrt, pow, hypot, exp, exp2, exp10, expm1
  export log, log2, log10, log1p, erf, erfc
  export sin, cos, tan, sincos, asin, acos, atan, atan2
  export sinh, cosh, tanh, asinh, acosh, atanh
  export ceil, floor, trunc, round, roundeven, rint, nearbyint
  export fabs, fmod, fma, fmin, fmax, copysign, nextafter
  export frexp, ldexp, modf, scalbln
  export fdim, logb, ilogb, remainder, scalbn, lrint, llrint, lround, llround
  export fabsf, sqrtf, ceilf, floorf, truncf, roundf, copysignf
  export __divti3, __modti3, __udivti3, __umodti3
)");
