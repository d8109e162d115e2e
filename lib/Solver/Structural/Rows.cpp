//===- Rows.cpp - Row skeletons and their mutation (§5.1) -----------------===//
//
// The paper swaps two labels at a time. Here a row is a chain of sorted
// segments, and one merge does all the swaps that a unification needs.
//
//===----------------------------------------------------------------------===//

#include "Skeletons.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

/// A row with more segments than this is rewritten as one when it is read.
static constexpr unsigned longestChain = 4;

/// Sorts entries that are sorted before `middle`, and from it on.
static void mergeRuns(llvm::MutableArrayRef<RowEntry> entries, size_t middle) {
  llvm::SmallVector<RowEntry, 16> runs(entries);
  std::merge(runs.begin(), runs.begin() + middle, runs.begin() + middle,
             runs.end(), entries.begin(), llvm::less_first());
}

Shape Skeletons::segment(llvm::ArrayRef<RowEntry> entries, Shape rest) {
  if (entries.empty())
    return find(rest);
  uint32_t first = arguments.size();
  arguments.push_back(rest.id);
  for (const RowEntry &entry : entries)
    arguments.push_back(entry.second.id);
  for (const RowEntry &entry : entries)
    arguments.push_back(entry.first);
  return add({.arguments = first,
              .children = uint32_t(entries.size() + 1),
              .form = Skeleton::Segment,
              .kind = Kind::Row});
}

Shape Skeletons::closed(const Constructor &entry, Shape absent, unsigned rank) {
  Shape row = leaf(Skeleton::Closed, Kind::Row, rank);
  table[row.id].head = &entry;
  table[row.id].arguments = absent.id;
  return row;
}

Shape Skeletons::flatten(Shape row, llvm::SmallVectorImpl<RowEntry> &entries) {
  row = find(row);
  size_t start = entries.size();
  unsigned segments = 0;
  Shape end = row;
  for (; !table[end.id].isLeaf(); end = child(table[end.id], 0)) {
    const Skeleton &part = table[end.id];
    size_t middle = entries.size();
    for (unsigned i = 1; i < part.children; ++i)
      entries.push_back(
          {arguments[part.arguments + part.children + i - 1], child(part, i)});
    if (++segments <= longestChain && middle != start)
      mergeRuns(llvm::MutableArrayRef(entries).drop_front(start),
                middle - start);
  }
  if (segments > longestChain) {
    std::sort(entries.begin() + start, entries.end(), llvm::less_first());
    Shape whole = segment(llvm::ArrayRef(entries).drop_front(start), end);
    table[row.id].arguments = table[whole.id].arguments;
    table[row.id].children = table[whole.id].children;
    table.pop_back();
  }
  return end;
}

Shape Skeletons::lookUp(Shape row, Label label) {
  for (row = find(row); !table[row.id].isLeaf();
       row = child(table[row.id], 0)) {
    const Skeleton &part = table[row.id];
    auto labels = llvm::ArrayRef(arguments).slice(
        part.arguments + part.children, part.children - 1);
    const Label *found = llvm::lower_bound(labels, label);
    if (found != labels.end() && *found == label)
      return child(part, 1 + (found - labels.begin()));
  }
  return {};
}

/// Mutate, then Decompose≈: each row's end takes the labels that only the other
/// row has.
bool Skeletons::mutate(Shape a, Shape b) {
  llvm::SmallVector<RowEntry, 8> first, second, onlyFirst, onlySecond;
  Shape firstEnd = flatten(a, first), secondEnd = flatten(b, second);
  if (first.empty() && second.empty()) {
    if (table[a.id].form == Skeleton::Rigid ||
        table[b.id].form == Skeleton::Rigid)
      return fail(Clash::Rigid, a, b);
    fuse(a, b);
    return true;
  }
  // The shorter row is about to end in one segment that holds the longer.
  if (!first.empty() && !second.empty())
    tasks.push_back(first.size() > second.size() ? Task{a, b, true}
                                                 : Task{b, a, true});

  const RowEntry *i = first.begin(), *j = second.begin();
  while (i != first.end() || j != second.end()) {
    if (j == second.end() || (i != first.end() && i->first < j->first))
      onlyFirst.push_back(*i++);
    else if (i == first.end() || j->first < i->first)
      onlySecond.push_back(*j++);
    else
      tasks.push_back({i++->second, j++->second});
  }

  if (onlyFirst.empty() && onlySecond.empty()) {
    tasks.push_back({firstEnd, secondEnd});
    return true;
  }
  if (firstEnd == secondEnd)
    return fail(Clash::Occurs, a, b);
  if (onlyFirst.empty())
    return extend(firstEnd, onlySecond, secondEnd);
  if (onlySecond.empty())
    return extend(secondEnd, onlyFirst, firstEnd);
  Shape rest = leaf(Skeleton::Variable, Kind::Row, table[firstEnd.id].rank);
  return extend(firstEnd, onlySecond, rest) &&
         extend(secondEnd, onlyFirst, rest);
}

/// Makes the end of a row `(entries; rest)`.
bool Skeletons::extend(Shape end, llvm::ArrayRef<RowEntry> entries,
                       Shape rest) {
  Shape row = segment(entries, rest);
  const Skeleton old = table[end.id];
  if (old.form == Skeleton::Rigid)
    return fail(Clash::Rigid, end, row);
  if (old.form == Skeleton::Variable)
    return bind(end, row);

  // The end is bound last, so that an error shows the closed row as it was.
  Shape absent{old.arguments};
  for (const RowEntry &entry : entries) {
    const Skeleton &known = classOf(entry.second);
    if (known.head != old.head || known.form != Skeleton::Term)
      continue;
    Shape presence = child(known, 0);
    if (!table[presence.id].isLeaf() &&
        table[presence.id].head != classOf(absent).head)
      return fail(Clash::Heads, absent, presence);
  }
  tasks.push_back({closed(*old.head, absent, old.rank), rest});
  for (const RowEntry &entry : entries) {
    llvm::SmallVector<Shape, 4> children{absent};
    while (children.size() < old.head->arity)
      children.push_back(leaf(Skeleton::Variable,
                              old.head->parameters[children.size()].kind,
                              old.rank));
    tasks.push_back({term(*old.head, children), entry.second});
  }
  return bind(end, row);
}
