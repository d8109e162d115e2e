//===- client.cpp - Uses an installed solver and the dialect --------------===//

#include "sluice/Dialect/ML/IR/MLDialect.h"
#include "sluice/Solver/Structural/Structural.h"

#include "mlir/AsmParser/AsmParser.h"

using namespace sluice::solver;

namespace {
struct TwoLevels : Lattice {
  Level top() override { return 1; }
  Level join(Level a, Level b) override { return a | b; }
  Level meet(Level a, Level b) override { return a & b; }
};
} // namespace

int main() {
  TwoLevels lattice;
  std::unique_ptr<Solver> solver = createStructuralSolver({&lattice});
  Node source = solver->freshAtom(), sink = solver->freshAtom();
  solver->atLeast(source, 1);
  solver->flow(source, sink);
  solver->atMost(sink, 0);
  llvm::outs() << "violations: " << solver->finish().size() << '\n';

  mlir::MLIRContext context;
  context.loadDialect<sluice::ml::MLDialect>();
  llvm::outs() << mlir::parseType("!ml<\"int->'a list\">", &context) << '\n';
}
