//===- Graph.h - Multi-equations, and the inequalities between them -------===//
//
// A node is a multi-equation: a union-find class with at most one term (§5.1).
// Each open `let` has a region, which holds its nodes and the edges that touch
// no deeper one. Leaving the `let` solves that region alone, and recycles it.
//
// - The parts of a node, and its representative, have at most its rank.
// - An edge lowers no rank.
// - A constant is a node too: a source has no edge in, and a sink none out.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_GRAPH_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_GRAPH_H

#include "LabelSets.h"
#include "Skeletons.h"
#include "Traces.h"

#include "sluice/Solver/Structural/Structural.h"

namespace sluice::solver {

/// Whether a node is an output of a scheme, an input, or both (§6.2).
using Polarity = uint8_t;
inline constexpr Polarity positive = 1, negative = 2, bipolar = 3;

/// The polarity of a parameter in a term of this polarity.
inline Polarity through(Variance variance, Polarity polarity) {
  Polarity flipped = (polarity >> 1 | polarity << 1) & bipolar;
  return (uint8_t(variance) & 1 ? polarity : 0) |
         (uint8_t(variance) & 2 ? flipped : 0);
}

inline bool hasShape(Kind kind) { return kind <= Kind::Row; }

struct MultiEquation {
  uint32_t parent = 0;
  Shape shape;
  /// Where its parts start, or zero if it is not expanded. A null part is a
  /// fresh node that nobody has asked for yet. A row has its tail, its entries,
  /// and then their labels; none of its parts is null.
  uint32_t parts = 0;
  uint32_t size = 0;
  /// Its index in the table of whichever step is running, or a seal.
  uint32_t slot = 0;
  uint32_t rank = 0;
  /// By direction, how many edges leave it. See `Graph::countEdges`.
  uint32_t degree[2] = {};
  Kind kind = Kind::Atom;
  Polarity polarity = 0;
  bool constant = false;

  bool isExpanded() const { return parts != 0; }
};

enum Direction : uint8_t { Forward, Backward };
inline Direction opposite(Direction direction) { return Direction(!direction); }

/// `from ≤ to` or `from ⊏ to`.
struct Edge {
  Node from, to;
  /// The labels of the ends that are `AtomRow`s. Between two of them, each
  /// label flows to itself.
  Labels labels = Labels::All;
  /// If there is one, the edge holds only when this shape has one of `traits`.
  Shape condition;
  Trace trace;
  Traits traits = 0;
  /// Only an edge that has a type at one end can be weak.
  bool weak = false;
  /// With no padding at its end, an edge is copied by stores that do not
  /// overlap.
  uint16_t unused = 0;

  /// The end that is reached by following it in this direction.
  Node &end(Direction direction) { return direction == Forward ? to : from; }
  Node end(Direction direction) const {
    return direction == Forward ? to : from;
  }
};
using Edges = Table<Edge>;

/// The paper's Table 1.
struct Statistics {
  uint64_t nodes = 0, cycles = 0, chains = 0, garbage = 0, minimized = 0,
           hashConsed = 0, expanded = 0;
};

class Graph {
public:
  Graph(Skeletons &skeletons, const StructuralOptions &options)
      : skeletons(skeletons), options(options), nodes(1), pool(1), regions(1) {}

  //===--------------------------------------------------------------------===//
  // Nodes
  //===--------------------------------------------------------------------===//

  MultiEquation &operator[](Node node) { return nodes[node.id]; }
  Node find(Node node) {
    uint32_t id = node.id;
    while (nodes[id].parent != id)
      id = nodes[id].parent = nodes[nodes[id].parent].parent;
    return {id};
  }
  [[gnu::always_inline]] Node add(Kind kind, Shape shape, unsigned rank) {
    uint32_t id = spareNode ? spareNode : grow();
    spareNode = nodes[id].size;
    nodes[id] = {.parent = id, .shape = shape, .rank = rank, .kind = kind};
    if (rank != 0)
      regions[rank].nodes.push_back({id});
    ++statistics.nodes;
    return {id};
  }
  Node addAtom(unsigned rank) { return add(Kind::Atom, {}, rank); }

  /// The node that stands for a level on the left of an edge, or on the right.
  Node source(Level level);
  Node sink(Level level);
  /// A sink that violations tell apart from all others.
  Node distinctSink(Level level) { return addConstant(level, true); }
  struct Constant {
    Level level = 0;
    bool isSink = false;
  };
  Constant constant(Node node) const { return constants.lookup(node.id); }

  /// A sealed type is on the right of no edge, and never will be, so its null
  /// parts are known to say nothing. Any step that uses its slot breaks the
  /// seal.
  void seal(Node node) { nodes[node.id].slot = currentSeal; }
  bool isSealed(Node node) { return nodes[node.id].slot == currentSeal; }
  void breakSeals() { ++currentSeal; }

  /// Fuse= and Decompose=.
  void unite(Node a, Node b);
  /// Fuse=, on a young representative that is not expanded and another one.
  [[gnu::always_inline]] void absorb(Node variable, Node into) {
    nodes[variable.id].parent = into.id;
    polarize(into, nodes[variable.id].polarity);
  }
  /// Moves a node out to the `let` of this rank.
  void lower(Node node, unsigned rank);

  //===--------------------------------------------------------------------===//
  // Terms. These take representatives.
  //===--------------------------------------------------------------------===//

  /// Gives a node room for this many parts, all null.
  void allocateParts(Node node, unsigned size);
  /// The same, for a caller that will set every part.
  void reserveParts(Node node, unsigned size);
  /// Valid until the next node is expanded.
  llvm::MutableArrayRef<Node> parts(Node node) {
    return {pool.data() + nodes[node.id].parts, nodes[node.id].size};
  }
  /// The label of a row's part, for any part but the first.
  Label &label(Node row, unsigned index) {
    return pool[nodes[row.id].parts + nodes[row.id].size + index - 1].id;
  }
  /// The head of a node's shape. Null for all but types.
  const Constructor *head(Node node) {
    const MultiEquation &equation = nodes[node.id];
    return equation.kind == Kind::Type ? skeletons.classOf(equation.shape).head
                                       : nullptr;
  }
  /// How a term with this head, or a row if it is null, treats a part.
  static Parameter parameter(const Constructor *head, unsigned index) {
    return head ? head->parameters[index]
                : Parameter{.guard = true, .content = true};
  }
  /// Whether the node's shape is a term or lists a label.
  bool canExpand(Node node) {
    const MultiEquation &equation = nodes[node.id];
    return hasShape(equation.kind) &&
           !skeletons.classOf(equation.shape).isLeaf();
  }
  /// Expand. A row is also brought to list all the labels of its shape.
  void expand(Node node) {
    if (nodes[node.id].kind == Kind::Row)
      expandRow(node);
    else if (!nodes[node.id].isExpanded())
      allocateParts(node, head(node)->parameters.size());
  }
  /// The representative of a part of an expanded node, which is made if null.
  [[gnu::always_inline]] Node part(Node node, unsigned index) {
    Node known = pool[nodes[node.id].parts + index];
    return known ? find(known) : addPart(node, index);
  }
  /// Gives an invariant part of one term to another whose own is null. False
  /// if neither's is, or if their ranks differ.
  bool sharePart(Node a, Node b, unsigned index) {
    if (parts(b)[index])
      std::swap(a, b);
    if (parts(b)[index] || nodes[a.id].rank != nodes[b.id].rank)
      return false;
    Node shared = part(a, index);
    parts(b)[index] = shared;
    if (nodes[b.id].polarity)
      polarize(shared, bipolar);
    return true;
  }
  Node entry(Node row, Label label);
  /// A type such as `int` is just its level. Gives that level, or else `node`.
  [[gnu::always_inline]] Node strip(Node node) {
    return isJustALevel(node) ? levelOf(node) : node;
  }
  bool isJustALevel(Node node) {
    return nodes[node.id].kind == Kind::Type &&
           skeletons.classOf(nodes[node.id].shape).isJustALevel;
  }
  Node levelOf(Node node) {
    uint32_t parts = nodes[node.id].parts;
    return parts && pool[parts] ? find(pool[parts]) : addLevel(node);
  }
  /// Whether nothing will ever be said of a type that is just a level.
  bool isBlank(Node node) {
    return isSealed(node) &&
           !(nodes[node.id].isExpanded() && pool[nodes[node.id].parts]);
  }
  /// By the number of a representative, its copy.
  using Copies = llvm::SmallDenseMap<uint32_t, Node, 32>;
  /// Copies a node and the parts that `isShared` does not keep, without edges.
  Node copy(Node root, unsigned rank, Copies &copies,
            llvm::function_ref<bool(Node)> isShared);
  /// Expands a node and all below it that `enter` allows, given each once. Ties
  /// the knot of a cyclic shape.
  void unfold(Node root, llvm::function_ref<bool(Node)> enter);

  //===--------------------------------------------------------------------===//
  // Edges
  //===--------------------------------------------------------------------===//

  /// Adds an edge between representatives to the region that will solve it.
  [[gnu::always_inline]] void connect(const Edge &edge) {
    if (edge.from == edge.to && !edge.weak)
      return;
    unsigned rank = edge.condition ? depth
                                   : std::max(nodes[edge.from.id].rank,
                                              nodes[edge.to.id].rank);
    append(regions[rank].edges, edge);
  }
  /// The edge by which the content of one node reaches the guard of another.
  Edge leak(Node from, Node to, Labels labels = Labels::All, Trace trace = {}) {
    return {.from = from,
            .to = to,
            .labels = labels,
            .trace = trace,
            .weak =
                hasShape(nodes[from.id].kind) || hasShape(nodes[to.id].kind)};
  }
  /// Whether an edge says `from ≤ to` outright, so that its ends could be
  /// equal.
  bool isPlain(const Edge &edge) {
    return !edge.weak && edge.labels == Labels::All && !edge.condition &&
           nodes[edge.from.id].kind == nodes[edge.to.id].kind;
  }
  /// Replaces the ends of `edges` by representatives, and sets their degrees.
  void countEdges(Edges &edges);
  /// Keeps the counted edges that are not trivial and that `removes(edge)`
  /// leaves. If it takes one, it must keep the degrees true.
  template <typename Removes>
  void sweep(Edges &edges, Removes removes) {
    Edge *kept = edges.begin();
    for (Edge edge : edges) {
      edge.from = find(edge.from);
      edge.to = find(edge.to);
      if (edge.from == edge.to && !edge.weak)
        uncount(edge);
      else if (!removes(edge))
        *kept++ = edge;
    }
    edges.truncate(kept - edges.begin());
  }
  void uncount(const Edge &edge) {
    --nodes[edge.from.id].degree[Forward];
    --nodes[edge.to.id].degree[Backward];
  }
  /// Makes one edge of all that join the same two nodes in the same way.
  void mergeParallel(Edges &edges);

  //===--------------------------------------------------------------------===//
  // Regions
  //===--------------------------------------------------------------------===//

  void openRegion();
  /// Starts to solve the innermost region: its nodes are now the young ones.
  /// Exchanges its edges with the empty `edges`.
  void takeRegion(Edges &edges);
  /// Recycles the young nodes.
  void closeRegion();
  /// Gives the young nodes and these edges to the enclosing region.
  void mergeRegion(const Edges &edges);
  /// The edges of the innermost region that is not being solved.
  Edges &openEdges() { return regions[depth].edges; }

  bool isYoung(Node node) {
    return nodes[node.id].rank >= youngRank && !nodes[node.id].constant;
  }
  bool isYoung(Shape shape) {
    return skeletons.classOf(shape).rank >= youngRank;
  }
  unsigned innerRank() const { return youngRank; }
  unsigned outerRank() const { return depth; }

  //===--------------------------------------------------------------------===//
  // Polarities. Only young nodes have one; outer ones count as bipolar.
  //===--------------------------------------------------------------------===//

  /// Adds to the polarity of a representative, and of all that is or comes to
  /// be below it.
  [[gnu::always_inline]] void polarize(Node node, Polarity polarity) {
    if (mark(node, polarity) && nodes[node.id].isExpanded())
      polarizeParts(node);
  }
  void clearPolarities();
  /// The nodes that have a polarity. Not all are representatives.
  llvm::ArrayRef<Node> polarNodes() const { return polar; }

  Skeletons &skeletons;
  StructuralOptions options;
  LabelSets labelSets;
  Traces traces;
  Statistics statistics;

private:
  struct Region {
    Table<Node> nodes;
    Edges edges;
  };

  Node addLevel(Node node);
  /// Makes room for one more node, and gives its number.
  uint32_t grow();
  Node addConstant(Level level, bool isSink);
  Node addPart(Node node, unsigned index);
  void releaseParts(MultiEquation &equation);
  void expandRow(Node row);
  void setRow(Node row, llvm::ArrayRef<std::pair<Label, Node>> entries,
              Node tail);
  void fuse(Node gone, Node kept);
  void lowerParts(Node node);
  bool mark(Node node, Polarity polarity) {
    MultiEquation &equation = nodes[node.id];
    if (!(polarity & ~equation.polarity) || !isYoung(node))
      return false;
    if (!equation.polarity)
      polar.push_back(node);
    equation.polarity |= polarity;
    return true;
  }
  void polarizeParts(Node node);

  Table<MultiEquation> nodes;
  Table<Node> pool;
  /// The first of a list of unused nodes, which their sizes link.
  uint32_t spareNode = 0;
  /// By length, the first of a list of unused stretches of the pool.
  Table<uint32_t> spareParts;

  std::vector<Region> regions;
  unsigned depth = 0, youngRank = 1;
  /// Above every index.
  uint32_t currentSeal = 1u << 31;

  llvm::DenseMap<uint32_t, Constant> constants;
  llvm::SmallDenseMap<uint64_t, Node, 8> sources, sinks;

  Table<Node> polar, worklist;
  Table<std::pair<Node, Node>> equations;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_GRAPH_H
