//===- Graph.h - Graphic MLF types ----------------------------------------===//
//
// The types of Rémy and Yakobowski: a term graph, the *skeleton*, and a tree of
// flexible or rigid *binding edges* over the same nodes. Variables have no
// names, and it matters which nodes are shared. Three things are kept true:
//
//  - A type is well scoped: every path to a node goes through its binder.
//  - Nothing is bound on a node of a cycle.
//  - A row's variable belongs to that row alone. It is bound on the row, or
//    else it has the row's binder and nothing is bound on the row.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_MLF_GRAPH_H
#define SLUICE_SOLVER_MLF_GRAPH_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <optional>
#include <vector>

namespace sluice::mlf {

using solver::Constructor;
using solver::Label;
using Node = solver::Handle<struct NodeTag>;

enum class Form : uint8_t {
  /// ⊥: a variable.
  Bottom,
  Constructed,
  /// A variant or a record. It has a child for each `Entry`, and then, unless
  /// its entries are exactly known, a variable for what is not.
  Row,
  /// A generalisation node, which only binds.
  Gen,
};

/// A tag or a field of a row. They are sorted by label.
struct Entry {
  Label label = 0;
  /// An instance of the row may leave it out.
  bool optional = false;
  /// Its child only fills the place, and is no type that a variable could have.
  bool bare = false;

  bool operator==(const Entry &) const = default;
};

enum class Flag : bool { Flexible, Rigid };

/// What instance may do to a node, as its place in the binding tree decides.
enum class Permission : uint8_t {
  /// Flexible, with only flexible edges above it.
  Green,
  /// Rigid.
  Orange,
  /// Flexible, below a rigid edge.
  Red,
  /// No variable, and no chain of flexible edges binds a variable to it.
  Inert,
};

struct Vertex {
  const Constructor *head = nullptr;
  /// The node that it has been merged into, or grafted with.
  Node link{};
  Node binder{};
  uint32_t firstChild = 0, childCount = 0;
  /// Of a row, where its entries start; of a gen node, how many are above it.
  uint32_t index = 0;
  /// See `Graph::startNumbering`.
  uint32_t number = 0;
  Form form = Form::Bottom;
  Flag flag = Flag::Flexible;
  /// A variable that stands for every type, and so may not be instantiated.
  bool universal : 1 = false;
  bool onCycle : 1 = false;
  /// A row that may gain entries, and one that has a variable.
  bool open : 1 = false, inexact : 1 = false;
};

/// Every `Node` that is passed in must be a result of `find`, and every one
/// that is returned is.
class Graph {
public:
  Graph() : vertices(1) {}

  //===--- Building -------------------------------------------------------===//

  /// A gen node, at the top if `binder` is null.
  Node addGen(Node binder);
  Node addBottom(Node binder) { return add({.binder = binder}, {}); }
  Node addConstructed(const Constructor &head, llvm::ArrayRef<Node> children,
                      Node binder) {
    return add({.head = &head, .binder = binder, .form = Form::Constructed},
               children);
  }
  Node addRow(const Constructor &head, llvm::ArrayRef<Entry> entries,
              llvm::ArrayRef<Node> children, bool open, Node binder);
  /// A node like `original`, with the same children.
  Node addCopy(Node original);
  void setChild(Node node, unsigned index, Node child) {
    edges[(*this)[node].firstChild + index] = child;
  }

  //===--- Reading --------------------------------------------------------===//

  /// Adding a node invalidates the reference.
  Vertex &operator[](Node node) { return vertices[node.id]; }
  size_t size() const { return vertices.size(); }

  Node find(Node node) { return (*this)[node].link ? compress(node) : node; }
  Node binder(Node node) { return find((*this)[node].binder); }
  unsigned arity(Node node) { return (*this)[node].childCount; }
  Node child(Node node, unsigned index) {
    return find(edges[(*this)[node].firstChild + index]);
  }
  llvm::ArrayRef<Entry> entries(Node row);
  /// Null unless `node` is a row that has one.
  Node rowVariable(Node node) {
    return (*this)[node].inexact ? child(node, arity(node) - 1) : Node();
  }

  bool isGen(Node node) { return (*this)[node].form == Form::Gen; }
  bool isVariable(Node node) { return (*this)[node].form == Form::Bottom; }
  bool isRigid(Node node) { return (*this)[node].flag == Flag::Rigid; }
  unsigned depth(Node gen) { return (*this)[gen].index; }
  /// Whether the two have the same constructor, or the same entries.
  bool haveSameHead(Node a, Node b);

  /// Whether `node` is bound, by any number of edges, on `ancestor`.
  bool isBoundUnder(Node node, Node ancestor);
  bool isInert(Node node);
  Permission permission(Node node);

  //===--- Walking --------------------------------------------------------===//

  /// Forgets the numbers of all nodes. A walk gives them out from zero, to
  /// index tables of its own, so only one walk can be under way.
  void startNumbering();
  unsigned giveNumber(Node node) {
    return ((*this)[node].number = nextNumber++) - firstNumber;
  }
  bool hasNumber(Node node) { return (*this)[node].number >= firstNumber; }
  unsigned numberOf(Node node) { return (*this)[node].number - firstNumber; }

  /// Lists and numbers the nodes that `roots` reach through nodes that pass
  /// `test`. Cycles aside, each comes after its children, left to right.
  void listBottomUp(llvm::ArrayRef<Node> roots,
                    llvm::function_ref<bool(Node)> test,
                    std::vector<Node> &nodes);
  /// The same for the nodes that are bound under `gen`, or if it is null, under
  /// the nodes of types.
  void listInterior(Node gen, llvm::ArrayRef<Node> roots,
                    std::vector<Node> &nodes);
  /// Whether a child of a node in the interior of `gen` is in it too.
  bool isInterior(Node node, Node gen) {
    Node above = binder(node);
    return above == gen || !isGen(above);
  }

private:
  Node add(Vertex vertex, llvm::ArrayRef<Node> children);
  Node compress(Node node);

  // These grow with `realloc`, which moves large blocks without copying them.
  llvm::SmallVector<Vertex, 0> vertices;
  llvm::SmallVector<Node, 0> edges;
  std::vector<Entry> rowEntries;
  uint32_t firstNumber = 1, nextNumber = 1;
  std::vector<std::pair<Node, unsigned>> path;
};

} // namespace sluice::mlf

#endif // SLUICE_SOLVER_MLF_GRAPH_H
