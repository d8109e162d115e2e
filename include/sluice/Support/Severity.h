//===- Severity.h - What becomes of a warning -----------------------------===//

#ifndef SLUICE_SUPPORT_SEVERITY_H
#define SLUICE_SUPPORT_SEVERITY_H

#include <cstdint>

namespace sluice {
enum class Severity : uint8_t { Off, Warning, Error };
} // namespace sluice

#endif // SLUICE_SUPPORT_SEVERITY_H
