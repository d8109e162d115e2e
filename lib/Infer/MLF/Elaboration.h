//===- Elaboration.h - From a presolution to an xMLF term -----------------===//
//
// The named nodes of a gen node become type abstractions, and the fact that an
// instantiation edge is solved becomes a type computation.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_MLF_ELABORATION_H
#define SLUICE_INFER_MLF_ELABORATION_H

#include "Events.h"
#include "GraphWriter.h"

#include "sluice/Dialect/XMLF/XMLF.h"

namespace sluice::infer {

/// Finds the witnesses of solved instantiation edges.
class Witnesses {
public:
  using Node = mlf::Node;

  Witnesses(mlf::Graph &graph, GraphWriter &writer, mlir::MLIRContext *context)
      : graph(graph), writer(writer), builder{context} {}

  /// From `writer.write(source)` to `writer.mention(target)`. With no gen node,
  /// the scheme is its root's bound.
  xmlf::WitnessAttr instantiate(mlf::Scheme source, Node target);
  /// From `writer.write(source)` to `writer.write(target)`.
  xmlf::WitnessAttr conform(mlf::Scheme source, mlf::Scheme target);

private:
  bool findImages(mlf::Scheme source, Node target);
  xmlf::WitnessAttr toMention(Node source, llvm::ArrayRef<Node> binders,
                              Node target);
  xmlf::WitnessAttr toBound(Node source, llvm::ArrayRef<Node> binders,
                            Node target);
  xmlf::WitnessAttr requantify(llvm::ArrayRef<Node> from,
                               llvm::ArrayRef<Node> to);

  mlf::Graph &graph;
  GraphWriter &writer;
  xmlf::WitnessBuilder builder;
  /// What each node of the scheme has become. A row's variable becomes a row.
  llvm::DenseMap<uint32_t, Node> images;
  /// The row that each variable of a row belongs to.
  llvm::DenseMap<uint32_t, Node> rows;
};

/// Gives each value its xMLF type, and wraps the terms. Returns the value whose
/// type was too deep to write, if there is one.
mlir::Value elaborate(Declarations &declarations, mlf::Graph &graph,
                      llvm::ArrayRef<Event> events, mlir::MLIRContext *context);

} // namespace sluice::infer

#endif // SLUICE_INFER_MLF_ELABORATION_H
