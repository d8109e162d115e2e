//===- PolarWriter.cpp - Polar types as types of the ml dialect -----------===//

#include "PolarWriter.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using mlsub::PolarType;
using mlsub::Symbol;

static ml::VarType variableNamed(MLIRContext *context, const Twine &name) {
  return ml::VarType::get(context, StringAttr::get(context, name));
}

PolarWriter::PolarWriter(Declarations &declarations,
                         const mlsub::Alphabet &alphabet)
    : declarations(declarations), alphabet(alphabet),
      context(declarations.findType("int")->op.getContext()),
      anything(variableNamed(context, "_")) {}

const void *PolarWriter::meaningOfRigid(StringRef name) const {
  return variableNamed(context, name).getAsOpaquePointer();
}

void PolarWriter::startNamingWeak() {
  restartNames();
  numberedNames.clear();
  sharedPrefix = "_weak";
}

Type PolarWriter::writeAtom(const Symbol &symbol) {
  if (symbol.kind == Symbol::Constant)
    return Type::getFromOpaquePointer(symbol.meaning);
  Type &known = atoms[&symbol];
  if (!known)
    known = writeConstructor({Term::Applied, 0, &symbol, {}});
  return known;
}

Type PolarWriter::partAt(const Term &term, mlsub::Letter letter) const {
  std::optional<unsigned> at = term.symbol->find(letter);
  return at ? written[term.parts[*at]] : Type();
}

Type PolarWriter::writeConstructor(const Term &term) {
  const Head &head = *static_cast<const Head *>(term.symbol->meaning);
  SmallVector<Type, 4> args;
  for (unsigned i = 0; i != head.arity; ++i) {
    Type read = partAt(term, mlsub::readLetter(i)),
         write = partAt(term, mlsub::writeLetter(i));
    if (read && write && read != write)
      args.push_back(ml::CellType::get(context, write, read));
    else if (read || write)
      args.push_back(read ? read : write);
    else
      args.push_back(anything);
  }
  if (head.form == Head::Tuple)
    return ml::ProductType::get(context, args);
  if (head.form != Head::Arrow)
    return ml::ConType::get(context, head.declaration->op.getSymNameAttr(),
                            args);
  if (auto option = dyn_cast<ml::ConType>(args[0]);
      option && head.label.getValue().starts_with("?"))
    args[0] = option.getArgs().front();
  return ml::ArrowType::get(context, head.label, args[0], args[1]);
}

using Members = SmallVector<std::pair<StringAttr, Type>>;

static std::pair<SmallVector<StringAttr>, SmallVector<Type>>
sortByName(Members &members) {
  llvm::sort(members, [](auto a, auto b) {
    return std::pair(a.first.getValue(), !isa<ml::UntypedType>(a.second)) <
           std::pair(b.first.getValue(), !isa<ml::UntypedType>(b.second));
  });
  members.erase(llvm::unique(members), members.end());
  return {llvm::to_vector(llvm::make_first_range(members)),
          llvm::to_vector(llvm::make_second_range(members))};
}

Type PolarWriter::writeRecord(const Term &term) {
  Members fields;
  for (mlsub::Letter letter : term.symbol->letters) {
    Label label = mlsub::fieldOf(letter);
    Type type = partAt(term, mlsub::readLetter(label));
    if (Type write = partAt(term, mlsub::writeLetter(label)))
      type = ml::CellType::get(context, write,
                               type ? type : ml::MeetType::get(context, {}));
    fields.emplace_back(declarations.tagName(label), type);
  }
  auto [names, types] = sortByName(fields);
  return ml::RecordType::get(context, names, types, /*open=*/false);
}

Type PolarWriter::writeVariant(const Term &term) {
  Members tags;
  bool open = term.symbol->open;
  for (auto [letter, part] : llvm::zip(term.symbol->letters, term.parts)) {
    const mlsub::Tag &tag = alphabet.tagOf(letter);
    if (tag.form == mlsub::Tag::Rest)
      open = true;
    else
      tags.emplace_back(declarations.tagName(tag.label),
                        tag.hasPayload ? written[part]
                                       : ml::UntypedType::get(context));
  }
  auto [names, payloads] = sortByName(tags);
  return ml::VariantType::get(context, ml::VariantBound::Exact, names, payloads,
                              ArrayRef(&anything, open ? 1 : 0), {});
}

void PolarWriter::nameVariables(const PolarType &type) {
  variables.clear();
  quantified.clear();
  auto isRigid = [&](Type name) {
    return llvm::any_of(type.terms, [&](const Term &term) {
      return term.symbol && term.symbol->meaning == name.getAsOpaquePointer();
    });
  };
  bool hasRigid = llvm::any_of(type.terms, [](const Term &term) {
    return term.symbol && term.symbol->kind == Symbol::Constant;
  });
  unsigned next = 0;
  for (PolarType::Variable variable : type.variables) {
    if (variable.key) {
      ml::VarType &name = sharedNames[variable.key];
      if (sharedNames.size() > numberedNames.size())
        numberedNames.push_back(
            variableNamed(context, sharedPrefix + Twine(sharedNames.size())));
      if (!name)
        name = numberedNames[sharedNames.size() - 1];
      variables.push_back(name);
      continue;
    }
    do {
      if (next == ownNames.size())
        ownNames.push_back(variableNamed(
            context, Twine(static_cast<char>('a' + next % 26)) +
                         (next < 26 ? "" : std::to_string(next / 26))));
    } while (++next, hasRigid && isRigid(ownNames[next - 1]));
    variables.push_back(ownNames[next - 1]);
    if (!variable.recursive)
      quantified.push_back(variables.back().getName());
  }
}

Type PolarWriter::write(const PolarType &type) {
  nameVariables(type);
  written.clear();
  auto writeTerm = [&](const Term &term) -> Type {
    if (term.form == Term::Variable)
      return variables[term.variable];
    if (term.form == Term::Recursive)
      return ml::AliasType::get(context, written[term.parts[0]],
                                variables[term.variable].getName());
    if (term.form != Term::Applied) {
      auto parts = llvm::map_to_vector<4>(
          term.parts, [&](uint32_t part) { return written[part]; });
      if (term.form == Term::Join)
        return ml::JoinType::get(context, parts);
      return ml::MeetType::get(context, parts);
    }
    if (term.symbol->kind == Symbol::Record)
      return writeRecord(term);
    if (term.symbol->kind == Symbol::Variant)
      return writeVariant(term);
    return term.symbol->isAtom() ? writeAtom(*term.symbol)
                                 : writeConstructor(term);
  };
  for (const Term &term : type.terms)
    written.push_back(writeTerm(term));
  return written.back();
}

Type PolarWriter::quantify(Type body) const {
  return quantified.empty() || body == anything
             ? body
             : ml::PolyType::get(context, quantified, body);
}

std::string PolarWriter::print(const PolarType &type) {
  // Parts are shared, so the text can be exponential in the terms.
  constexpr size_t partLimit = 2000;
  SmallVector<size_t> sizes;
  PolarType local = type;
  for (const Term &term : type.terms) {
    size_t size = 1;
    for (uint32_t part : term.parts)
      size += part == mlsub::noState ? 0 : sizes[part];
    if (sizes.push_back(size); size > partLimit)
      return "(too large to print)";
  }
  for (PolarType::Variable &variable : local.variables)
    variable.key = 0;
  std::string text;
  llvm::raw_string_ostream os(text);
  ml::printOCamlType(os, write(local), [](StringAttr symbol) {
    return displayName(symbol).str();
  });
  return text;
}
