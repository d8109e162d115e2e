//===- FlowAttributes.cpp - The attributes that state a flow policy -------===//

#include "FlowAttributes.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Expr;

static std::optional<ml::MarkKind> getMarkKind(StringRef name) {
  return name.consume_front("flow.") ? ml::symbolizeMarkKind(name)
                                     : std::nullopt;
}

/// Returns whether the attribute is met for the first time.
static bool honour(Importer &in, const syntax::Attribute &attribute) {
  return in.context.file->honoured.insert(attribute.name.range.begin).second;
}

/// The name that an expression is, or nothing.
static StringRef getName(const Expr *expr) {
  auto *ident = dyn_cast_if_present<syntax::IdentExpr>(expr);
  return ident && ident->path.isSimple() ? ident->path.name : StringRef();
}

static bool isUnlabelled(const syntax::Argument &argument) {
  return argument.label.kind == syntax::Label::Kind::None;
}

/// Reads `a op b op c`. Returns false if the expression is anything else.
static bool readNames(const Expr *expr, StringRef op,
                      SmallVectorImpl<StringRef> &names) {
  if (auto *apply = dyn_cast_if_present<syntax::ApplyExpr>(expr))
    return getName(apply->callee) == op && apply->arguments.size() == 2 &&
           llvm::all_of(apply->arguments,
                        [&](const syntax::Argument &argument) {
                          return isUnlabelled(argument) &&
                                 readNames(argument.value, op, names);
                        });
  names.push_back(getName(expr));
  return !names.back().empty();
}

static ArrayAttr readLevels(Importer &in, const syntax::Attribute &attribute,
                            const Expr *expr) {
  SmallVector<StringRef> names;
  if (!readNames(expr, "+", names))
    in.error(attribute.range,
             "`" + attribute.name.text +
                 "` expects a level, or a join of levels such as `a + b`");
  return in.builder.getStrArrayAttr(names);
}

bool import::hasMarks(const syntax::Node &node) {
  return llvm::any_of(node.attributes, [](const syntax::Attribute &attribute) {
    return getMarkKind(attribute.name.text).has_value();
  });
}

bool import::hasMarks(Type type) {
  return type &&
         type.walk([](ml::MarkedType) { return WalkResult::interrupt(); })
             .wasInterrupted();
}

Value import::markValue(Importer &in, Value value, const syntax::Node &node) {
  for (const syntax::Attribute &attribute : node.attributes) {
    std::optional<ml::MarkKind> kind = getMarkKind(attribute.name.text);
    if (!kind)
      continue;
    honour(in, attribute);
    value =
        in.create<ml::MarkOp>(in.locate(attribute.range), value, *kind,
                              readLevels(in, attribute, attribute.getExpr()));
  }
  return value;
}

Type import::markType(Importer &in, Type type, const syntax::Node &node) {
  if (auto scheme = dyn_cast<ml::PolyType>(type); scheme && hasMarks(node))
    return ml::PolyType::get(type.getContext(), scheme.getVars(),
                             markType(in, scheme.getBody(), node));
  for (const syntax::Attribute &attribute : node.attributes) {
    if (getMarkKind(attribute.name.text) != ml::MarkKind::Level)
      continue;
    honour(in, attribute);
    type = ml::MarkedType::get(type.getContext(), type,
                               readLevels(in, attribute, attribute.getExpr()),
                               in.locate(attribute.range));
  }
  return type;
}

static void importOrder(Importer &in, const syntax::Attribute &attribute) {
  Expr *payload = attribute.getExpr();
  ArrayRef<Expr *> chains = payload;
  if (auto *sequence = dyn_cast_if_present<syntax::SequenceExpr>(payload))
    chains = sequence->elements;
  for (const Expr *chain : chains) {
    SmallVector<StringRef> names;
    if (!readNames(chain, "<", names)) {
      in.error(attribute.range,
               "`flow.order` expects chains of levels, such as `a < b; c`");
      return;
    }
    OpBuilder builder = in.getDeclarationBuilder();
    ml::FlowOrderOp::create(builder, in.locate(chain->range),
                            builder.getStrArrayAttr(names));
  }
}

static void importChannel(Importer &in, const syntax::Attribute &attribute) {
  auto *apply = dyn_cast_if_present<syntax::ApplyExpr>(attribute.getExpr());
  if (!apply || getName(apply->callee).empty() ||
      apply->arguments.size() != 1 || !isUnlabelled(apply->arguments.front())) {
    in.error(attribute.range, "`flow.channel` expects a channel and a level, "
                              "such as `stdin secret` or `stdout (a + b)`");
    return;
  }
  OpBuilder builder = in.getDeclarationBuilder();
  ml::FlowChannelOp::create(
      builder, in.locate(attribute.range), in.getString(getName(apply->callee)),
      readLevels(in, attribute, apply->arguments.front().value));
}

void import::importPolicy(Importer &in, const syntax::Attribute &attribute) {
  if (attribute.name.text == "flow.order" && honour(in, attribute))
    importOrder(in, attribute);
  else if (attribute.name.text == "flow.channel" && honour(in, attribute))
    importChannel(in, attribute);
}

void import::acceptPurity(Importer &in, const syntax::ValueItem &item) {
  for (const syntax::Attribute &attribute : item.attributes)
    if (attribute.name.text == "flow.pure" && !item.primitives.empty() &&
        !item.primitives.front().starts_with("%"))
      honour(in, attribute);
}

/// Where an attribute may stand, or nothing if it is unknown.
static StringRef describePlaces(StringRef name) {
  if (name == "flow.order" || name == "flow.channel")
    return "stands by itself among a module's items, written with `@@@`";
  if (name == "flow.pure")
    return "marks an `external` that names a C function";
  if (name == "flow.level")
    return "marks an expression, a `let` binding, a type or a record field";
  return getMarkKind(name) ? "marks an expression or a `let` binding" : "";
}

void import::checkFlowAttributes(Importer &in, const File &file) {
  for (const syntax::Name &name : file.attributeNames) {
    if (name.text.split('.').first != "flow" ||
        file.honoured.contains(name.range.begin))
      continue;
    Location loc = in.locate(name.range, file);
    if (StringRef places = describePlaces(name.text); !places.empty())
      in.error(loc, "`" + name.text + "` has no meaning here; it " + places);
    else
      in.error(loc, "unknown flow attribute `" + name.text +
                        "`; the known ones are flow.level, flow.at_most, "
                        "flow.declassify, flow.order, flow.channel and "
                        "flow.pure");
    return;
  }
}
