//===- Tree.cpp - The syntax of one text ----------------------------------===//

#include "Tree.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace sluice;
using namespace sluice::editor;
using llvm::StringRef;

Tree::Tree(StringRef path, StringRef text)
    : file(path, text),
      result(path.ends_with(".mli") ? parseInterface(file, arena)
                                    : parseImplementation(file, arena)) {}

static syntax::Items getItems(const syntax::ModuleType *type) {
  if (!type)
    return {};
  return llvm::TypeSwitch<const syntax::ModuleType *, syntax::Items>(type)
      .Case([](const syntax::SignatureModuleType *each) { return each->items; })
      .Case([](const syntax::FunctorModuleType *each) {
        return getItems(each->result);
      })
      .Case([](const syntax::WithModuleType *each) {
        return getItems(each->base);
      })
      .Default(syntax::Items());
}

static syntax::Items getItems(const syntax::ModuleExpr *module) {
  return llvm::TypeSwitch<const syntax::ModuleExpr *, syntax::Items>(module)
      .Case([](const syntax::StructureModuleExpr *each) { return each->items; })
      .Case([](const syntax::FunctorModuleExpr *each) {
        return getItems(each->body);
      })
      .Case([](const syntax::ConstraintModuleExpr *each) {
        return getItems(each->module);
      })
      .Default(syntax::Items());
}

syntax::Items editor::getInnerItems(const syntax::Item &item) {
  if (auto *module = llvm::dyn_cast<syntax::ModuleItem>(&item))
    return module->binding.module ? getItems(module->binding.module)
                                  : getItems(module->binding.type);
  auto *type = llvm::dyn_cast<syntax::ModuleTypeItem>(&item);
  return type ? getItems(type->type) : syntax::Items();
}
