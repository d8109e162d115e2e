//===- Graphviz.h - A picture of a graphic type ---------------------------===//

#ifndef SLUICE_SOLVER_MLF_GRAPHVIZ_H
#define SLUICE_SOLVER_MLF_GRAPHVIZ_H

#include "sluice/Solver/MLF/Graph.h"

#include "llvm/Support/raw_ostream.h"

namespace sluice::mlf {

/// The text for the head of a node, and for a row's label.
struct Captions {
  llvm::function_ref<std::string(Node)> head;
  llvm::function_ref<std::string(Node row, Label)> label;
};

/// Writes the type at `root`. The skeleton's edges are solid, flexible edges
/// dotted and rigid ones dashed. Each node has the colour of its permission.
void writeGraphviz(llvm::raw_ostream &os, Graph &graph, Node root,
                   llvm::StringRef title, Captions captions);

} // namespace sluice::mlf

#endif // SLUICE_SOLVER_MLF_GRAPHVIZ_H
