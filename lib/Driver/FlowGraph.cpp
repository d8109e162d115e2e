//===- FlowGraph.cpp - The paths of flows, for Graphviz -------------------===//
//
// A step that several paths share is one node, so that the picture shows where
// a single change would stop several leaks.
//
//===----------------------------------------------------------------------===//

#include "sluice/Driver/Diagnostics.h"

#include "llvm/ADT/MapVector.h"

using namespace sluice::driver;
using llvm::StringRef;

/// In characters. Graphviz refuses a string of more than 16 KiB.
static constexpr size_t excerptLimit = 64, textLimit = 300;

/// One line of a label, set flush left, that Graphviz shows as it is written.
static std::string toLine(StringRef bytes, size_t limit) {
  std::string line;
  size_t count = 0;
  forEachCharacter(bytes, [&](StringRef character, int) {
    if (++count > limit)
      return;
    if (character == "\"" || character == "\\")
      line += '\\';
    line += character == "&" ? "&amp;" : character == "\t" ? " " : character;
  });
  return line + (count > limit ? "...\\l" : "\\l");
}

static std::string getLabel(const Message &step, bool isSink) {
  std::string label;
  if (step.place)
    label += toLine(formatPlace(step.place), textLimit);
  if (step.line)
    label += toLine(step.line->trim(), excerptLimit);
  // A sink's text is the verdict, a colon, and what happens there.
  auto [verdict, action] = StringRef(step.text).split(": ");
  if (!isSink || action.empty())
    return label + toLine(step.text, textLimit);
  return label + toLine(verdict, textLimit) + toLine(action, textLimit);
}

void sluice::driver::printFlowGraph(llvm::ArrayRef<Message> flows,
                                    llvm::raw_ostream &os) {
  os << "digraph flows {\n"
        "  node [shape=box, style=filled, fillcolor=white, "
        "fontname=monospace, fontsize=10];\n";
  llvm::StringMap<size_t> nodes;
  // Whether a leak takes each edge.
  llvm::MapVector<std::pair<size_t, size_t>, bool> edges;
  for (const Message &flow : flows) {
    bool isLeak = flow.severity == mlir::DiagnosticSeverity::Error;
    std::optional<size_t> previous;
    for (const Message *step : flow.getPath()) {
      bool isSink = step == &flow;
      auto [node, isNew] =
          nodes.try_emplace(getLabel(*step, isSink), nodes.size());
      if (isNew) {
        os << "  n" << node->second << " [label=\"" << node->first() << '"';
        if (isSink)
          os << ", peripheries=2, fillcolor="
             << (isLeak ? "mistyrose" : "honeydew");
        else if (!previous)
          os << ", style=\"filled,rounded\", fillcolor=lightblue";
        os << "];\n";
      }
      if (previous)
        edges[{*previous, node->second}] |= isLeak;
      previous = node->second;
    }
  }
  for (auto [ends, isLeak] : edges)
    os << "  n" << ends.first << " -> n" << ends.second
       << (isLeak ? " [color=red, penwidth=2];\n" : ";\n");
  os << "}\n";
}
