//===- System.cpp - Not built yet -----------------------------------------===//

#include "../Typer/TypeSystem.h"

using namespace sluice::infer;

std::unique_ptr<TypeSystem> sluice::infer::createMLFSystem(Declarations &,
                                                           const Options &) {
  return nullptr;
}
