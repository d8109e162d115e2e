//===- Outline.cpp - The symbols that a file defines ----------------------===//

#include "Outline.h"
#include "Repair.h"
#include "Tree.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace sluice;
using namespace sluice::editor;
using namespace sluice::syntax;
using lsp::SymbolKind;
using Symbols = std::vector<lsp::DocumentSymbol>;

namespace {

struct Outliner {
  const Text &text;
  Symbols &symbols;

  /// Returns the outliner of the new symbol's children.
  Outliner add(Name name, SymbolKind kind, Range extent) {
    // The protocol requires the name to lie inside the extent.
    extent = {std::min(extent.begin, name.range.begin),
              std::max(extent.end, name.range.end)};
    symbols.emplace_back(name.text, kind, text.toProtocol(extent),
                         text.toProtocol(name.range));
    return {text, symbols.back().children};
  }

  void addBinding(const Binding &binding) {
    bool isFunction =
        llvm::isa<FunExpr, FunctionExpr, NewTypeExpr>(binding.value);
    llvm::SmallVector<Name> names;
    collectVariables(*binding.pattern, names);
    for (Name name : names)
      add(name, isFunction ? SymbolKind::Function : SymbolKind::Variable,
          binding.range);
  }

  void addConstructors(llvm::ArrayRef<ConstructorDecl> constructors) {
    for (const ConstructorDecl &constructor : constructors)
      add(constructor.name, SymbolKind::Constructor, constructor.range)
          .addFields(constructor.fields);
  }

  void addFields(llvm::ArrayRef<FieldDecl> fields) {
    for (const FieldDecl &field : fields)
      add(field.name, SymbolKind::Field, field.range);
  }

  void addType(const TypeDecl &type) {
    Outliner members = add(type.name,
                           !type.fields.empty()         ? SymbolKind::Struct
                           : !type.constructors.empty() ? SymbolKind::Enum
                                                        : SymbolKind::Class,
                           type.range);
    members.addConstructors(type.constructors);
    members.addFields(type.fields);
  }

  void addItems(Items items) {
    for (const Item *item : items)
      llvm::TypeSwitch<const Item *>(item)
          .Case([&](const LetItem *let) {
            for (const Binding &binding : let->bindings)
              addBinding(binding);
          })
          .Case([&](const ValueItem *value) {
            add(value->name,
                llvm::isa<ArrowType>(value->type) ? SymbolKind::Function
                                                  : SymbolKind::Variable,
                item->range);
          })
          .Case([&](const TypeItem *types) {
            for (const TypeDecl &type : types->declarations)
              addType(type);
          })
          .Case([&](const TypeExtensionItem *extension) {
            addConstructors(extension->constructors);
          })
          .Case([&](const ExceptionItem *exception) {
            addConstructors(exception->constructor);
          })
          .Case([&](const ModuleItem *module) {
            add(module->binding.name, SymbolKind::Module, item->range)
                .addItems(getInnerItems(*item));
          })
          .Case([&](const ModuleTypeItem *type) {
            add(type->name, SymbolKind::Interface, item->range)
                .addItems(getInnerItems(*item));
          });
  }
};

} // namespace

Symbols editor::getOutline(const Text &text) {
  Tree tree(text.getPath(),
            withoutSyntaxErrors(text.getPath(), text.str().str()));
  Symbols symbols;
  Outliner{text, symbols}.addItems(tree.result.items);
  return symbols;
}
