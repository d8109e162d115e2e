//===- Primitives.cpp - Reads the table of primitives' flow types ---------===//

#include "Primitives.h"

#include "sluice/Dialect/ML/IR/MLTypes.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSwitch.h"

#include <optional>

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using Place = Primitive::Place;
using Flow = Primitive::Flow;

static Place parsePlace(StringRef text) {
  if (text.consume_front("!"))
    return {.kind = Place::Occurrence, .name = text};
  if (text.consume_front("$"))
    return {.kind = Place::Payload, .name = text};
  if (text.consume_front("@"))
    return {.kind = Place::Channel, .name = text};
  auto [whole, exception] = text.split('!');
  auto [base, path] = whole.split('.');
  if (base.consume_front("#"))
    return {.kind = Place::State, .path = path, .name = base};
  auto kind = llvm::StringSwitch<Place::Kind>(base)
                  .Case("*", Place::AllArguments)
                  .Case("r", Place::Result)
                  .Case("pc", Place::Context)
                  .Case("x", Place::Raised)
                  .Default(Place::Argument);
  return {kind, static_cast<unsigned>(base[0] - '1'), path, exception};
}

static Primitive parsePrimitive(StringRef name, StringRef flows) {
  Primitive primitive{name};
  for (StringRef text : llvm::split(flows, ';')) {
    primitive.isConstant |= text == "constant";
    Flow flow{};
    bool afterArrow = false;
    SmallVector<StringRef> words;
    llvm::SplitString(text, words);
    for (StringRef word : words) {
      auto kind = llvm::StringSwitch<std::optional<Flow::Kind>>(word)
                      .Case("->", Flow::Guards)
                      .Case("=>", Flow::Becomes)
                      .Case("?->", Flow::GuardsIfFunction)
                      .Case("calls", Flow::Calls)
                      .Case("forces", Flow::Forces)
                      .Default(std::nullopt);
      if (kind)
        flow.kind = *kind;
      else
        (afterArrow ? flow.to : flow.from).push_back(parsePlace(word));
      afterArrow |= kind.has_value();
    }
    primitive.hasResult |= flow.kind == Flow::Calls;
    for (const Place &place : llvm::concat<Place>(flow.from, flow.to))
      primitive.hasResult |= place.kind == Place::Result;
    if (afterArrow)
      primitive.flows.push_back(flow);
  }
  return primitive;
}

const Primitive &infer::findPrimitive(StringRef name, bool isPure) {
  static const llvm::StringMap<Primitive> table = [] {
    llvm::StringMap<Primitive> entries;
    auto add = [&](StringRef names, StringRef flows) {
      Primitive primitive = parsePrimitive({}, flows);
      for (StringRef each : llvm::split(names, ' '))
        entries.try_emplace(each, primitive).first->second.name = each;
    };
#define FLOWS(names, flows) add(names, flows);
#include "PrimitiveFlows.def"
    return entries;
  }();
  auto found = table.find(name);
  if (found == table.end())
    found = table.find(isPure ? "<pure>" : "<foreign>");
  return found->second;
}

unsigned infer::arityOf(Type declared) {
  unsigned arity = 0;
  for (; auto arrow = dyn_cast<ml::ArrowType>(declared); ++arity) {
    if (!arrow.getLabel().empty())
      return 0;
    declared = arrow.getResult();
  }
  return arity;
}
