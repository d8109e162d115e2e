//===- Sarif.cpp - Messages for code-scanning tools -----------------------===//

#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Version.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace sluice::driver;
using llvm::StringRef;
namespace json = llvm::json;

static constexpr StringRef schema =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
    "sarif-schema-2.1.0.json";

static std::string toURI(StringRef path) {
  std::string uri = path.starts_with("/") ? "file://" : "";
  for (char c : path) {
    if (llvm::isAlnum(c) || StringRef("/-._~").contains(c))
      uri += c;
    else
      uri += '%' + llvm::toHex(StringRef(&c, 1));
  }
  return uri;
}

/// SARIF counts a column in characters, and we count it in bytes.
static int64_t getCharacterColumn(const Message &message, unsigned column) {
  column = std::max(column, 1U);
  if (!message.line)
    return column;
  return 1 + llvm::count_if(toUTF8(message.line->take_front(column - 1)),
                            [](char c) { return (c & 0xC0) != 0x80; });
}

/// Even in plain text, SARIF reads `{0}` as a placeholder and `[a](b)` as a
/// link.
static json::Object getText(StringRef text) {
  bool mayHoldLink = text.contains("](");
  std::string escaped;
  for (char c : text) {
    if (c == '{' || c == '}')
      escaped += c;
    else if (mayHoldLink && StringRef("[]\\").contains(c))
      escaped += '\\';
    escaped += c;
  }
  return json::Object{{"text", std::move(escaped)}};
}

static json::Object getLocation(const Message &message) {
  mlir::FileLineColRange place = message.place;
  if (!place)
    return {};
  json::Object artifact{{"uri", toURI(place.getFilename())}};
  json::Object region{
      {"startLine", std::max(place.getStartLine(), 1U)},
      {"startColumn", getCharacterColumn(message, place.getStartColumn())}};
  // With no end, a region runs to the end of its line.
  if (place.getEndLine() == place.getStartLine() &&
      place.getEndColumn() > place.getStartColumn())
    region["endColumn"] = getCharacterColumn(message, place.getEndColumn());
  return json::Object{{"physicalLocation",
                       json::Object{{"artifactLocation", std::move(artifact)},
                                    {"region", std::move(region)}}}};
}

static json::Object getCodeFlow(const Message &leak) {
  json::Array steps;
  for (const Message *step : leak.getPath()) {
    json::Object location = getLocation(*step);
    location["message"] = getText(step->text);
    steps.push_back(json::Object{{"location", std::move(location)}});
  }
  json::Object thread{{"locations", std::move(steps)}};
  return json::Object{{"threadFlows", json::Array{std::move(thread)}}};
}

static json::Array getRules() {
  static constexpr std::pair<StringRef, StringRef> rules[] = {
      {"illegal-flow", "Data reaches a place whose level is too low for it."},
      {"error", "The program cannot be compiled."},
      {"warning", "The program is valid, but may not do what is meant."},
      {"audit", "A release, or something that the flow check does not cover."}};
  json::Array result;
  for (auto [id, text] : rules)
    result.push_back(
        json::Object{{"id", id}, {"shortDescription", getText(text)}});
  return result;
}

static json::Object getResult(const Message &message) {
  StringRef level =
      message.severity == mlir::DiagnosticSeverity::Error     ? "error"
      : message.severity == mlir::DiagnosticSeverity::Warning ? "warning"
                                                              : "note";
  json::Object result{{"ruleId", message.isFlow    ? "illegal-flow"
                                 : level == "note" ? "audit"
                                                   : level},
                      {"level", level},
                      {"message", getText(message.text)}};
  if (message.place)
    result["locations"] = json::Array{getLocation(message)};
  if (message.isFlow)
    result["codeFlows"] = json::Array{getCodeFlow(message)};

  json::Array related;
  for (const Message &note : message.notes) {
    json::Object location = getLocation(note);
    location["id"] = related.size();
    location["message"] = getText(note.text);
    related.push_back(std::move(location));
  }
  if (!related.empty())
    result["relatedLocations"] = std::move(related);
  return result;
}

void sluice::driver::printSarif(llvm::ArrayRef<Message> messages,
                                llvm::raw_ostream &os) {
  json::Array results;
  for (const Message &message : messages)
    results.push_back(getResult(message));
  json::Object tool{{"driver", json::Object{{"name", "sluice"},
                                            {"version", SLUICE_VERSION},
                                            {"rules", getRules()}}}};
  json::Object run{{"tool", std::move(tool)},
                   {"columnKind", "unicodeCodePoints"},
                   {"results", std::move(results)}};
  json::OStream(os, /*IndentSize=*/2)
      .value(json::Object{{"$schema", schema},
                          {"version", "2.1.0"},
                          {"runs", json::Array{std::move(run)}}});
  os << '\n';
}
