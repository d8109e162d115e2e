//===- GraphWriter.h - Graphic types as syntactic ones --------------------===//
//
// A node that is bound flexibly, and is not inert, is *named*: it becomes a
// quantifier at its binder, and a variable wherever it is mentioned. Any other
// node is written out in place, behind the quantifiers that are bound on it.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_MLF_GRAPHWRITER_H
#define SLUICE_INFER_MLF_GRAPHWRITER_H

#include "../Declarations.h"

#include "sluice/Solver/MLF/Constraint.h"

#include "llvm/ADT/PagedVector.h"

namespace sluice::infer {

class GraphWriter {
public:
  using Node = mlf::Node;
  using Nodes = llvm::SmallVector<Node, 2>;

  enum class Style : uint8_t {
    /// For xMLF. Nothing that is bound on the outermost gen node will ever be
    /// instantiated, so only its variables are named.
    Explicit,
    /// For `-i`. A rigid node that is mentioned twice is named as well, and the
    /// plain variables of each binder come first.
    Signature,
    /// For errors. Green nodes are written as ML would have them.
    Message,
  };

  GraphWriter(Declarations &declarations, mlf::Graph &graph,
              mlir::MLIRContext *context, Style style)
      : declarations(declarations), graph(graph), context(context),
        style(style) {}

  /// The type of a term whose node this is.
  mlir::Type mention(Node node);
  /// The same, even if it is named.
  mlir::Type boundOf(Node node) { return quantify(bindersOn(node), node); }
  /// The head of a node, with a mention of each child.
  mlir::Type structureOf(Node node);
  /// The type that a use of the scheme starts from.
  mlir::Type write(mlf::Scheme scheme);
  /// What a person reads. It forgets all names but those of weak variables, or
  /// in a message, none.
  mlir::Type display(mlf::Scheme scheme);

  bool isNamed(Node node);
  mlir::StringAttr nameOf(Node node);
  /// The named nodes that are bound on `node`, each after those in its bound.
  Nodes bindersOn(Node node);
  /// The same for the named nodes on `gen` that `roots` reach.
  Nodes bindersOn(Node gen, llvm::ArrayRef<Node> roots);
  /// Those of the scheme's gen node, but for its root, and then the root's.
  Nodes bindersOf(mlf::Scheme scheme);
  /// The nodes on `gen` that have been given a name.
  Nodes takeMentioned(Node gen);
  /// Starts naming new variables from `'a` again.
  void restartNames() { nextName = 0; }

  /// Whether a type was cut short, to stay within the stack.
  bool tooDeep = false;

private:
  struct Entry {
    mlir::Type structure;
    mlir::StringAttr name;
    /// While it is being written: how deep it stands.
    unsigned depth = 0;
    bool analysed = false, named = false, recursive = false;
    /// A variable is bound on it by a chain of flexible edges.
    bool polymorphic = false;
    /// How often it is written out, up to two.
    uint8_t mentions = 0;
  };

  Entry &entryOf(Node node);
  bool isWeak(Node node);
  void analyse(Node node);
  void classify(llvm::ArrayRef<Node> nodes);
  void nameSharedRigid(llvm::ArrayRef<Node> nodes);
  mlir::StringAttr freshName();
  mlir::Type quantify(llvm::ArrayRef<Node> binders,
                      llvm::function_ref<mlir::Type()> body);
  mlir::Type quantify(llvm::ArrayRef<Node> binders, Node body) {
    return quantify(binders, [&] { return structureOf(body); });
  }
  mlir::Type writeHead(Node node);
  mlir::Type writeRow(Node node);

  Declarations &declarations;
  mlf::Graph &graph;
  mlir::MLIRContext *context;
  Style style;
  /// By node. A signature has only a few of them.
  llvm::PagedVector<Entry, 16> entries;
  llvm::DenseMap<uint32_t, Nodes> binders, mentioned;
  llvm::DenseMap<uint32_t, mlir::StringAttr> weakNames;
  std::vector<mlir::StringAttr> names;
  unsigned nextName = 0, nextCycle = 0, depth = 0;
  /// The least depth of an unfinished node that the current one mentions.
  unsigned outermostMention = ~0U;
  bool sawAlias = false;
};

inline const Head &headOf(mlf::Graph &graph, mlf::Node node) {
  return *static_cast<const Head *>(graph[node].head);
}

} // namespace sluice::infer

#endif // SLUICE_INFER_MLF_GRAPHWRITER_H
