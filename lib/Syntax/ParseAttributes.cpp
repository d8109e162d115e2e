//===- ParseAttributes.cpp - Attributes and extension nodes ---------------===//

#include "Grammar.h"

#include "llvm/ADT/StringExtras.h"

using namespace sluice::syntax;

/// Words, keywords among them, with dots between.
Name Parser::parseAttributeName() {
  uint32_t begin = here();
  auto words = parseSeparated(Tok::Dot, [&] {
    llvm::StringRef keyword = getSpelling(getKind());
    bool isKeyword = !keyword.empty() && llvm::isAlpha(keyword.front());
    return (isKeyword ? takeName() : parseAnyName("an attribute name")).text;
  });
  return {llvm::StringRef(llvm::join(words, ".")).copy(arena), since(begin)};
}

/// Any of `[@`, `[@@`, `[@@@`, `[%` and `[%%`, a name, a payload, and `]`.
Attribute Parser::parseAttribute() {
  Level level(*this);
  const Token &opener = advance();
  Attribute attribute = {.name = parseAttributeName()};
  // After a `rewind`, an attribute is met a second time.
  if (getSpelling(opener.kind).ends_with("@") &&
      (attributeNames.empty() ||
       attributeNames.back().range.begin < attribute.name.range.begin))
    attributeNames.push_back(attribute.name);
  if (consume(Tok::Question)) {
    attribute.payloadKind = Attribute::PayloadKind::Pattern;
    attribute.pattern = parsePattern();
    if (consume(Tok::When))
      attribute.guard = parseSequence();
  } else if (!consume(Tok::Colon)) {
    attribute.items = parseStructure();
  } else if (atItem() || at(Tok::RBracket, Tok::SemiSemi)) {
    attribute.payloadKind = Attribute::PayloadKind::Signature;
    attribute.items = parseSignature();
  } else {
    attribute.payloadKind = Attribute::PayloadKind::Type;
    attribute.type = parseType();
  }
  expectAfter(opener, Tok::RBracket);
  attribute.range = since(opener.range.begin);
  return attribute;
}

Attributes Parser::parseAttributes(Tok opener) {
  if (!at(opener))
    return {};
  llvm::SmallVector<Attribute, 1> attributes;
  while (at(opener))
    attributes.push_back(parseAttribute());
  return saveAll<Attribute>(attributes);
}

void Parser::addAttributes(Node &node, Attributes attributes) {
  if (attributes.empty())
    return;
  llvm::SmallVector<Attribute, 2> all(node.attributes);
  all.append(attributes.begin(), attributes.end());
  node.attributes = saveAll<Attribute>(all);
}

/// Ends a definition: gives it the attributes that followed its keyword, and
/// the `[@@...]` that follow it.
void Parser::parseItemAttributes(Node &node, Attributes leading) {
  addAttributes(node, leading);
  addAttributes(node, parseAttributes(Tok::LBracketAtAt));
  finish(&node);
}

Decoration Parser::parseDecoration() {
  Decoration decoration;
  if (consume(Tok::Percent))
    decoration.extension = parseAttributeName();
  decoration.attributes = parseAttributes();
  return decoration;
}

Attribute Parser::makeExtension(Name name, Item *payload) {
  return {
      .name = name, .range = payload->range, .items = saveAll<Item *>(payload)};
}

Expr *Parser::decorate(Expr *expr, const Decoration &decoration) {
  addAttributes(*expr, decoration.attributes);
  if (!decoration.extension)
    return expr;
  auto *node = start<ExtensionExpr>(expr->range.begin);
  node->extension = makeExtension(*decoration.extension, makeEval(expr));
  return finish(node);
}

Pattern *Parser::decorate(Pattern *pattern, const Decoration &decoration) {
  addAttributes(*pattern, decoration.attributes);
  if (!decoration.extension)
    return pattern;
  auto *node = start<ExtensionPattern>(pattern->range.begin);
  node->extension = {.name = *decoration.extension,
                     .range = pattern->range,
                     .payloadKind = Attribute::PayloadKind::Pattern,
                     .pattern = pattern};
  return finish(node);
}

/// Puts `item` in the extension of `decoration`, if there is one.
Item *Parser::extend(Item *item, const Decoration &decoration) {
  if (!decoration.extension)
    return item;
  auto *node = start<ExtensionItem>(item->range.begin);
  node->extension = makeExtension(*decoration.extension, item);
  return finish(node);
}
