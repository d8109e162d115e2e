//===- Traces.cpp - The constraints that an edge stands for ---------------===//

#include "Traces.h"

using namespace sluice::solver;

/// Nested calls can make a path exponentially long. A call with more steps than
/// this is unfolded only if the path starts or ends inside it.
static constexpr uint64_t longestCall = 1000;

Trace Traces::add(Cell cell) {
  cell.length = std::min<uint64_t>(cell.length, uint64_t(1) << 62);
  cells.push_back(cell);
  return {uint32_t(cells.size() - 1)};
}

std::vector<Violation::Step> Traces::unfold(Trace trace) const {
  struct Piece {
    Trace trace;
    unsigned depth;
    bool first, last;
  };
  std::vector<Violation::Step> steps;
  llvm::SmallVector<Piece> pieces{{trace, 0, true, true}};
  while (!pieces.empty()) {
    Piece piece = pieces.pop_back_val();
    const Cell &cell = cells[piece.trace.id];
    if (cell.second) {
      pieces.push_back({cell.second, piece.depth, false, piece.last});
      pieces.push_back({cell.first, piece.depth, piece.first, false});
      continue;
    }
    if (cell.origin)
      steps.push_back({cell.origin, piece.depth});
    if (cell.first && (cell.length <= longestCall || piece.first || piece.last))
      pieces.push_back({cell.first, piece.depth + 1, piece.first, piece.last});
  }
  return steps;
}
