//===- Graphviz.cpp - A picture of a graphic type -------------------------===//

#include "sluice/Solver/MLF/Graphviz.h"

using namespace llvm;
using namespace sluice;
using namespace sluice::mlf;

static StringRef colourOf(Permission permission) {
  static constexpr StringLiteral colours[] = {"green", "orange", "red",
                                              "white"};
  return colours[static_cast<size_t>(permission)];
}

void mlf::writeGraphviz(raw_ostream &os, Graph &graph, Node root,
                        StringRef title, Captions captions) {
  std::vector<Node> nodes;
  graph.listBottomUp(root, [](Node) { return true; }, nodes);
  auto name = [&](Node node) {
    return "n" + std::to_string(nodes.size() - 1 - graph.numberOf(node));
  };
  auto quote = [](StringRef text) {
    std::string quoted = "\"";
    for (char each : text)
      quoted += each == '"' || each == '\\' ? std::string{'\\', each}
                                            : std::string{each};
    return quoted + '"';
  };

  os << "digraph " << quote(title) << " {\n"
     << "  ordering=out;\n  node [style=filled];\n  edge [arrowsize=0.6];\n";
  for (Node node : reverse(nodes))
    os << "  " << name(node) << " [label="
       << quote(graph.isVariable(node) ? "⊥" : captions.head(node))
       << ", fillcolor=" << colourOf(graph.permission(node)) << "];\n";
  for (Node node : reverse(nodes)) {
    ArrayRef<Entry> entries = graph.entries(node);
    for (unsigned index = 0; index < graph.arity(node); ++index) {
      os << "  " << name(node) << " -> " << name(graph.child(node, index))
         << " [arrowhead=none";
      if (index < entries.size())
        os << ", label="
           << quote(captions.label(node, entries[index].label) +
                    (entries[index].optional ? "?" : ""));
      os << "];\n";
    }
  }
  // The root's own edge, and those of what is free in it, leave the picture.
  for (Node node : reverse(nodes))
    if (Node binder = graph.binder(node); !graph.isGen(binder))
      os << "  " << name(node) << " -> " << name(binder)
         << " [constraint=false, style="
         << (graph.isRigid(node) ? "dashed" : "dotted") << "];\n";
  os << "}\n";
}
