//===- Schemes.h - Stored schemes, and their instances (§4.2) -------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_SCHEMES_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_SCHEMES_H

#include "Graph.h"

namespace sluice::solver {

/// A scheme is a flat block of nodes, parts and edges, in which a node is named
/// by its position from 1.
class Schemes {
public:
  struct StoredNode {
    /// The node that all instances share, or null if each has a copy.
    Node outer;
    ShapeReference shape;
    /// The shape that it had when it was generalised.
    Shape original;
    /// How many parts it has, if it is expanded.
    uint32_t size : 27 = 0;
    Kind kind : 2 = Kind::Atom;
    bool isConstant : 1 = false;
    /// It is a type with no edge, and only an output.
    bool isSealed : 1 = false;
    /// It is a sink, and the run is tracing.
    bool isSink : 1 = false;
  };
  struct StoredEdge {
    Edge edge;
    ShapeReference condition;
  };
  struct StoredScheme {
    ShapeTemplate shapes;
    uint32_t firstNode = 0, nodes = 0, firstPart = 0, firstEdge = 0, edges = 0;
    uint32_t root = 0, sinks = 0;
    /// The rank of the `let` that it is used in.
    uint32_t rank = 0;
  };

  explicit Schemes(Graph &graph) : graph(graph) {}

  /// Stores the young nodes below `root` and those of `edges`, none of which
  /// has an expanded young end. Polarities must be marked.
  Scheme store(Node root, const Edges &edges);
  Node instantiate(Scheme scheme, unsigned rank, Origin origin);
  /// An instance with none of the constraints.
  Node instantiateShape(Scheme scheme, unsigned rank);
  bool isGlobal(Scheme scheme);
  enum class Shapes { Original, Fresh };
  /// A copy that has `replace(node)` for each outer node.
  Node reopen(Scheme scheme, unsigned rank, Shapes which,
              llvm::function_ref<Node(const StoredNode &)> replace);

  const StoredScheme &operator[](Scheme scheme) const {
    return schemes[scheme.id - 1];
  }
  llvm::ArrayRef<StoredNode> nodesOf(Scheme scheme) const {
    return llvm::ArrayRef(nodes).slice((*this)[scheme].firstNode,
                                       (*this)[scheme].nodes);
  }
  uint32_t size() const { return schemes.size(); }
  size_t storedNodes() const { return nodes.size(); }
  size_t storedEdges() const { return edges.size(); }

private:
  /// A node that is being stored.
  struct Member {
    Node node;
    uint32_t position = 0;
    /// How many parts mention it.
    uint32_t mentions = 0;
    /// It is the root, has an edge, or is a part of a row.
    bool needed = false;
    bool visited = false, hasParts = false, hasEdge = false;
  };
  Member &memberOf(Node node);
  void listMembers(Node root);

  void storeMembers(StoredScheme &scheme);
  void copyParts(const StoredScheme &scheme);
  template <typename Replace>
  Node copy(Scheme handle, unsigned rank, Origin origin, Shapes which,
            Replace replace);

  Graph &graph;
  Table<StoredScheme> schemes;
  Table<StoredNode> nodes;
  Table<uint32_t> parts;
  Table<StoredEdge> edges;

  Table<Member> members;
  Table<std::pair<Node, bool>> visits;
  Table<Node> order, copies;
  Table<Shape> shapes;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_SCHEMES_H
