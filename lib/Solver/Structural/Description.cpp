//===- Description.cpp - Laying a scheme out for people -------------------===//

#include "StructuralSolver.h"

using namespace sluice::solver;

SchemeGraph StructuralSolver::describe(Scheme) { return {}; }
