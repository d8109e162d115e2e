//===- Sarif.cpp - Messages for code-scanning tools -----------------------===//

#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Version.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"

using namespace sluice::driver;
using llvm::StringRef;
namespace json = llvm::json;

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
static int64_t getCharacterColumn(const Message &message) {
  unsigned column = std::max(message.place.getStartColumn(), 1U);
  if (!message.line)
    return column;
  return 1 + llvm::count_if(toUTF8(message.line->take_front(column - 1)),
                            [](char c) { return (c & 0xC0) != 0x80; });
}

static json::Object getText(const Message &message) {
  return json::Object{{"text", message.text}};
}

static json::Object getLocation(const Message &message) {
  mlir::FileLineColRange place = message.place;
  if (!place)
    return {};
  json::Object artifact{{"uri", toURI(place.getFilename())}};
  json::Object region{{"startLine", std::max(place.getStartLine(), 1U)},
                      {"startColumn", getCharacterColumn(message)}};
  return json::Object{{"physicalLocation",
                       json::Object{{"artifactLocation", std::move(artifact)},
                                    {"region", std::move(region)}}}};
}

static json::Object getResult(const Message &message) {
  StringRef level =
      message.severity == mlir::DiagnosticSeverity::Error     ? "error"
      : message.severity == mlir::DiagnosticSeverity::Warning ? "warning"
                                                              : "note";
  bool isFlow = StringRef(message.text).starts_with("illegal flow");
  json::Object result{{"ruleId", isFlow            ? "illegal-flow"
                                 : level == "note" ? "audit"
                                                   : level},
                      {"level", level},
                      {"message", getText(message)}};
  if (message.place)
    result["locations"] = json::Array{getLocation(message)};

  json::Array related;
  for (const Message &note : message.notes) {
    json::Object location = getLocation(note);
    location["id"] = related.size();
    location["message"] = getText(note);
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
                                            {"version", SLUICE_VERSION}}}};
  json::Object run{{"tool", std::move(tool)},
                   {"columnKind", "unicodeCodePoints"},
                   {"results", std::move(results)}};
  json::OStream(os, /*IndentSize=*/2)
      .value(json::Object{{"version", "2.1.0"},
                          {"runs", json::Array{std::move(run)}}});
  os << '\n';
}
