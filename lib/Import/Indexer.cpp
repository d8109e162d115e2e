//===- Indexer.cpp - Notes what each name means, for an editor ------------===//

#include "Indexer.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

LocationAttr Indexer::locate(StringRef name) {
  for (const File *file : llvm::reverse(files)) {
    StringRef text = file->source->getText();
    if (std::less()(name.data(), text.begin()) ||
        !std::less()(name.data(), text.end()))
      continue;
    auto begin = static_cast<uint32_t>(name.data() - text.data());
    return in.locate({begin, begin + static_cast<uint32_t>(name.size())},
                     *file);
  }
  return {};
}

void Indexer::addFile(const File &file) {
  files.push_back(&file);
  index.files.push_back(file.name.str());
}

void Indexer::addBinding(StringRef name, Variable &variable) {
  if (in.context.file->isLibrary)
    return;
  if (LocationAttr place = locate(name))
    variables.emplace_back(place, &variable);
}

void Indexer::addUse(const syntax::Path &path, const Entry &entry) {
  if (in.context.file->isLibrary || path.range.begin == path.range.end)
    return;
  LocationAttr definition = locate(entry.name);
  if (!definition)
    return;
  NameIndex::Use use{in.locate(path.range), definition};
  if (entry.space == Namespace::Value)
    use.value = entry.as<Variable>()->value;
  else if (entry.space == Namespace::Constructor ||
           entry.space == Namespace::Field)
    use.owner = entry.as<Member>()->owner->symbol;
  index.uses.push_back(use);
}

void Indexer::addUnitUse(const syntax::Path &path, StringRef fileName) {
  index.uses.push_back({in.locate(path.range),
                        FileLineColRange::get(in.getString(fileName), 1, 1)});
}

void Indexer::finish() {
  for (auto [place, variable] : variables)
    if (variable->value)
      index.bindings.push_back({place, variable->value});
}
