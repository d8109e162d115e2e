//===- ModuleTypeOf.cpp - The signature that a module has -----------------===//

#include "Modules.h"

using namespace sluice;
using namespace sluice::import;

Module *import::instantiateTypeOf(Importer &in, const syntax::TypeOfModuleType &type, const Instantiation &how) {
  in.unsupported(type.range, "signatures given by `module type of`");
  return orPlaceholder(in, nullptr);
}
