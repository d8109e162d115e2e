//===- Functors.cpp - Checking and applying functors ----------------------===//
//
// A functor is checked once, against an assumed argument. Each application
// evaluates its body again, with a view of the real one. An application of a
// library functor is lazy, like the library: only what is reached is imported.
//
//===----------------------------------------------------------------------===//

#include "Modules.h"
#include "Names.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::ModuleExpr;

static bool isGenerative(const Module &functor) {
  return !functor.parameter->type;
}

namespace {

/// One application of a functor. It is made in the current home.
struct Application {
  Importer &in;
  Module &functor;
  LocationAttr blame;
  /// Whether the argument is a path, so that the types of the result are those
  /// of every other application to that path.
  bool isToPath = false;

  /// `seal` is open while the argument is matched.
  Module *applyTo(Module *argument, uint64_t seal = 0) {
    ContextGuard guard(in);
    if (isToPath)
      in.context.home = in.getApplication(functor.home, argument->identity);
    in.context.isCopy = true;
    Module *view = bindParameter({Role::View, argument, seal, blame});
    if (functor.closure.file->isLibrary && !in.context.group)
      in.context.group = in.makeGroup();
    return functor.body ? evaluateBody()
                        : instantiateResult(view, functor.role);
  }

  /// Enters the functor's environment, and binds its parameter there.
  Module *bindParameter(const Instantiation &how) {
    in.enter(functor.closure);
    in.enterScope();
    if (isGenerative(functor))
      return how.implementation ? how.implementation
                                : orPlaceholder(in, nullptr);
    ContextGuard guard(in);
    StringRef name = functor.parameter->name.text;
    enterSubmodule(in, functor.parameter, name);
    in.context.isHidden = false;
    Module *parameter = instantiate(in, *functor.parameter->type, how);
    in.bind(Namespace::Module, name, parameter);
    return parameter;
  }

  Module *evaluateBody() {
    Context &context = in.context;
    context.isInApplicativeFunctor = !isGenerative(functor);
    context.exceptionPath = {};
    if (!isGenerative(functor) && !functor.exceptionPath.empty())
      context.exceptionPath = in.save(functor.exceptionPath + "(" +
                                      functor.parameter->name.text + ")");
    return evaluateModule(in, *functor.body);
  }

  /// The result takes the seal of the functor itself, since its type may
  /// mention the types that were sealed along with the functor.
  Module *instantiateResult(Module *argument, Role role) {
    Instantiation how = {.role = role, .seal = functor.seal, .blame = blame};
    if (role == Role::Seal || role == Role::View) {
      ContextGuard guard(in);
      in.context.home = in.getPlace(&functor.parameter->type);
      in.context.isHidden = true;
      how.implementation =
          Application{in, *functor.implementation, blame, isToPath}.applyTo(
              argument, functor.seal);
    }
    return instantiate(in, *functor.resultType, how);
  }
};

} // namespace

void import::applyGenerically(Importer &in, Module &functor) {
  if (functor.genericResult)
    return;
  ContextGuard guard(in);
  in.context.home = in.makeIdentity();
  Application application = {in, functor};
  if (!functor.body) {
    functor.genericArgument = application.bindParameter({Role::Describe});
    functor.genericResult =
        application.instantiateResult(functor.genericArgument, Role::Describe);
    return;
  }
  in.buildCheck(in.locate(functor.body->range, *functor.closure.file), [&] {
    functor.genericArgument = application.bindParameter({Role::Assume});
    functor.genericResult = application.evaluateBody();
  });
}

static Module *makeFunctor(Importer &in, Module::Kind kind,
                           const syntax::FunctorParameter &parameter) {
  return in.make<Module>({.kind = kind,
                          .identity = in.context.home,
                          .parameter = &parameter,
                          .closure = in.capture(),
                          .home = in.getPlace(&parameter.name),
                          .exceptionPath = in.context.exceptionPath});
}

Module *import::evaluateFunctor(Importer &in,
                                const syntax::FunctorModuleExpr &expr) {
  Module *functor = makeFunctor(in, Module::Kind::Functor, expr.parameter);
  functor->body = expr.body;
  if (!in.context.isCopy)
    in.schedule([&in, functor] { applyGenerically(in, *functor); },
                /*emitsTerms=*/true);
  return functor;
}

/// Checks that a functor's implementation fits its type for every argument.
static void checkInstance(Importer &in, Module &functor, Location blame) {
  ContextGuard guard(in);
  in.context.home = in.makeIdentity();
  in.context.isHidden = true;
  in.buildCheck(blame, [&] {
    Application application = {in, functor, blame, !isGenerative(functor)};
    application.instantiateResult(application.bindParameter({Role::Assume}),
                                  functor.role);
  });
}

Module *import::instantiateFunctorType(Importer &in,
                                       const syntax::FunctorModuleType &type,
                                       const Instantiation &how) {
  Module *functor =
      makeFunctor(in, Module::Kind::FunctorInstance, type.parameter);
  functor->resultType = type.result;
  functor->implementation = how.implementation;
  functor->role = how.role;
  functor->seal = how.seal;

  Module *implementation = how.implementation;
  if (!implementation) {
    if (!in.context.isCopy)
      in.schedule([&in, functor] { applyGenerically(in, *functor); },
                  /*emitsTerms=*/false);
    return functor;
  }
  Location blame = how.getBlame(in, type.range);
  if (!implementation->isFunctor() ||
      isGenerative(*implementation) != isGenerative(*functor)) {
    in.error(blame,
             Twine("signature mismatch: ") +
                 (isGenerative(*functor) ? "a generative" : "an applicative") +
                 " functor is required here");
    return orPlaceholder(in, nullptr);
  }
  if (how.role == Role::View)
    functor->identity = implementation->identity;
  // A view is of an argument, which no earlier check can have seen.
  if (!in.context.isCopy || how.role == Role::View)
    in.schedule([&in, functor, blame] { checkInstance(in, *functor, blame); },
                /*emitsTerms=*/true);
  return functor;
}

static bool expectFunctor(Importer &in, const Module &module,
                          syntax::Range range) {
  if (!module.isFunctor())
    in.error(range, "this module is not a functor, and cannot be applied");
  return module.isFunctor();
}

/// The result of applying a functor to a path is itself a path.
static Module *applyToPath(Importer &in, Module &functor, Module &argument,
                           Location blame) {
  Module *result = in.make(
      *Application{in, functor, blame, /*isToPath=*/true}.applyTo(&argument));
  result->identity = in.getApplication(functor.home, argument.identity);
  return result;
}

static bool isPath(const ModuleExpr &expr) {
  if (auto *application = dyn_cast<syntax::ApplyModuleExpr>(&expr))
    return isPath(*application->functor) && isPath(*application->argument);
  return isa<syntax::IdentModuleExpr>(expr);
}

Module *import::evaluateApplication(Importer &in,
                                    const syntax::ApplyModuleExpr &expr) {
  auto evaluateOperand = [&](const ModuleExpr &operand) {
    ContextGuard guard(in);
    enterSubmodule(in, &operand, {});
    in.context.exceptionPath = {};
    in.context.isHidden = true;
    return evaluateModule(in, operand);
  };
  in.countCopy(expr.range);
  Module *argument = evaluateOperand(*expr.argument);
  Module *functor = evaluateOperand(*expr.functor);
  if (!expectFunctor(in, *functor, expr.functor->range) || in.hasFailed())
    return orPlaceholder(in, nullptr);

  if (isGenerative(*functor)) {
    auto *structure = dyn_cast<syntax::StructureModuleExpr>(expr.argument);
    if (!structure || !structure->items.empty())
      in.error(expr.range, "a generative functor can only be applied to `()`");
    else if (in.context.isInApplicativeFunctor)
      in.error(expr.range, "this application creates fresh types, which is not "
                           "allowed inside an applicative functor");
  }
  Location blame = in.locate(expr.range);
  if (isPath(*expr.argument))
    return applyToPath(in, *functor, *argument, blame);
  return Application{in, *functor, blame}.applyTo(argument);
}

Module *import::applyInPath(Importer &in, Module &functor, Module &argument,
                            const syntax::Path &path) {
  if (!expectFunctor(in, functor, path.prefix->range))
    return nullptr;
  if (isGenerative(functor)) {
    in.error(path.range, "a generative functor cannot be applied in a path");
    return nullptr;
  }
  ContextGuard guard(in);
  in.context.group = in.makeGroup(/*anchor=*/nullptr);
  enterSubmodule(in, &path,
                 path.prefix->isApplication() ? StringRef()
                                              : path.prefix->name);
  return applyToPath(in, functor, argument, in.locate(path.range));
}
