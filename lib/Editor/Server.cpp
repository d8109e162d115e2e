//===- Server.cpp - The protocol's messages -------------------------------===//
//
// Each message is dealt with before the next is read. A check is short enough
// for that, and no answer can then be about a text that the client has left.
//
//===----------------------------------------------------------------------===//

#include "sluice/Editor/Server.h"
#include "Outline.h"
#include "Workspace.h"
#include "sluice/Driver/Version.h"

#include "llvm/Support/LSP/Transport.h"

using namespace sluice;
using namespace sluice::editor;
namespace json = llvm::json;

/// The file that a message is about.
static std::string pathOf(const auto &params) {
  return getCanonicalPath(params.textDocument.uri.file());
}

namespace {

class Server {
public:
  Server(Options options, lsp::JSONTransport &transport)
      : workspace(std::move(options)), transport(transport) {}

  bool run();

private:
  using Reply = lsp::Callback<json::Value>;

  void initialize(const lsp::NoParams &, Reply reply);
  void shutDown(const lsp::NoParams &, Reply reply) {
    isShutDown = true;
    reply(nullptr);
  }
  void ignore(const lsp::NoParams &) {}

  void open(const lsp::DidOpenTextDocumentParams &params);
  void change(const lsp::DidChangeTextDocumentParams &params);
  void close(const lsp::DidCloseTextDocumentParams &params);
  void refresh(const lsp::NoParams &) {
    workspace.refresh();
    publish();
  }
  void publish();
  /// The client may know an open file by another path than the workspace does.
  void useClientName(lsp::Location &location) const {
    if (auto known = documents.find(location.uri.file());
        known != documents.end())
      location.uri = known->second.uri;
  }

  void hover(const lsp::TextDocumentPositionParams &params, Reply reply) {
    reply(json::Value(workspace.hover(pathOf(params), params.position)));
  }
  void findDefinition(const lsp::TextDocumentPositionParams &params,
                      Reply reply) {
    auto location = workspace.findDefinition(pathOf(params), params.position);
    if (location)
      useClientName(*location);
    reply(json::Value(location));
  }
  void listSymbols(const lsp::DocumentSymbolParams &params, Reply reply) {
    const Text *text = workspace.getText(pathOf(params));
    reply(text ? json::Value(getOutline(*text)) : json::Array());
  }

  Workspace workspace;
  lsp::JSONTransport &transport;
  /// By path, the open files as the client names them.
  llvm::StringMap<lsp::VersionedTextDocumentIdentifier> documents;
  /// The files of which the client holds diagnostics.
  std::vector<std::string> published;
  bool isShutDown = false;
};

} // namespace

void Server::initialize(const lsp::NoParams &, Reply reply) {
  json::Object sync{
      {"openClose", true},
      {"change", static_cast<int>(lsp::TextDocumentSyncKind::Incremental)},
      {"save", true}};
  reply(json::Object{
      {"serverInfo",
       json::Object{{"name", "sluice-lsp"}, {"version", SLUICE_VERSION}}},
      {"capabilities", json::Object{{"textDocumentSync", std::move(sync)},
                                    {"hoverProvider", true},
                                    {"definitionProvider", true},
                                    {"documentSymbolProvider", true}}}});
}

void Server::open(const lsp::DidOpenTextDocumentParams &params) {
  const lsp::TextDocumentItem &item = params.textDocument;
  documents[pathOf(params)] = {item.uri, item.version};
  workspace.update(pathOf(params), item.text);
  publish();
}

void Server::change(const lsp::DidChangeTextDocumentParams &params) {
  std::string path = pathOf(params);
  const Text *text = workspace.getText(path);
  if (!text)
    return;
  // LLVM's own `applyTo` would count the columns in bytes.
  std::string contents = text->str().str();
  for (const auto &edit : params.contentChanges) {
    if (!edit.range) {
      contents = edit.text;
      continue;
    }
    Text before(path, contents);
    contents =
        (before.str().take_front(before.toOffset(edit.range->start)) +
         edit.text + before.str().drop_front(before.toOffset(edit.range->end)))
            .str();
  }
  documents[path] = params.textDocument;
  workspace.update(path, contents);
  publish();
}

void Server::close(const lsp::DidCloseTextDocumentParams &params) {
  documents.erase(pathOf(params));
  workspace.close(pathOf(params));
  publish();
}

void Server::publish() {
  auto byFile = workspace.getDiagnostics();
  for (const std::string &path : std::exchange(published, {}))
    byFile.try_emplace(path);
  for (auto &[path, diagnostics] : byFile) {
    for (lsp::Diagnostic &diagnostic : diagnostics)
      if (diagnostic.relatedInformation)
        for (auto &note : *diagnostic.relatedInformation)
          useClientName(note.location);
    json::Object params{{"diagnostics", diagnostics}};
    if (auto known = documents.find(path); known != documents.end()) {
      params["uri"] = known->second.uri.uri().str();
      params["version"] = known->second.version;
    } else if (auto uri =
                   llvm::expectedToOptional(lsp::URIForFile::fromFile(path))) {
      params["uri"] = uri->uri().str();
    } else {
      continue;
    }
    transport.notify("textDocument/publishDiagnostics", std::move(params));
    if (!diagnostics.empty())
      published.push_back(path);
  }
}

bool Server::run() {
  lsp::MessageHandler handler(transport);
  handler.method("initialize", this, &Server::initialize);
  handler.method("shutdown", this, &Server::shutDown);
  handler.method("textDocument/hover", this, &Server::hover);
  handler.method("textDocument/definition", this, &Server::findDefinition);
  handler.method("textDocument/documentSymbol", this, &Server::listSymbols);
  handler.notification("initialized", this, &Server::ignore);
  handler.notification("textDocument/didOpen", this, &Server::open);
  handler.notification("textDocument/didChange", this, &Server::change);
  handler.notification("textDocument/didClose", this, &Server::close);
  handler.notification("textDocument/didSave", this, &Server::refresh);
  handler.notification("workspace/didChangeWatchedFiles", this,
                       &Server::refresh);
  // The only error is that the input ended before `exit`.
  llvm::consumeError(transport.run(handler));
  return isShutDown;
}

bool editor::runServer(Options options, std::FILE *input,
                       llvm::raw_ostream &output) {
  lsp::JSONTransport transport(input, output);
  return Server(std::move(options), transport).run();
}
