//===- Options.cpp - The command line of `sluice` -------------------------===//
//
// The flags are a table of our own and not `cl::opt`s: LLVM's libraries
// register hundreds of those, `--stats` among them, and would accept them all.
//
//===----------------------------------------------------------------------===//

#include "OptionParser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/StringSaver.h"

#include <algorithm>
#include <array>
#include <cstdlib>

using namespace sluice::driver;
using llvm::StringRef;

namespace {

struct Flag {
  StringRef name;
  /// What `--help` calls the flag's value; empty if it takes none.
  StringRef value;
  /// Empty if `--help` leaves the flag out.
  StringRef help;
  void (*apply)(OptionParser &);
};

} // namespace

#define DO(...) [](OptionParser &p) { __VA_ARGS__; }

static constexpr Flag flags[] = {
    {"-o", "FILE", "Name the output (a.out by default)",
     DO(p.options.output = p.value)},
    {"-I", "DIR", "Look for modules in DIR too",
     DO(p.options.import.includeDirs.push_back(p.value))},
    {"-O0", "", "Compile fastest", DO(p.options.optimise = false)},
    {"-O2", "", "Make the fastest code (the default)",
     DO(p.options.optimise = true)},
    {"--cpu", "LEVEL", "Need only x86-64|x86-64-v2|x86-64-v3 (the default)",
     DO(p.options.cpu = sluice::abi::Cpu(
            p.choose(llvm::to_vector_of<StringRef>(sluice::abi::cpuNames))))},
    {"-g", "", "Add debug information, for gdb and perf",
     DO(p.options.debugInfo = true)},
    {"--depfile", "FILE", "List the files read, as a rule for Make or Ninja",
     DO(p.options.depfile = p.value)},
    {"--run", "", "Compile and run; arguments for the program follow --",
     DO(p.setGoal(Goal::Run))},
    {"--check", "", "Check types and flows, and write nothing",
     DO(p.setGoal(Goal::Check))},
    {"-i", "", "Print the inferred signature", DO(p.setGoal(Goal::Signature))},
    {"--flow-types", "", "Print it with levels, constraints and exceptions",
     DO(p.setGoal(Goal::Signature), p.options.infer.flowTypes = true)},
    {"--flow-graph", "", "Print the paths from sources to sinks for Graphviz",
     DO(p.setGoal(Goal::FlowGraph),
        p.options.infer.reportsAllowedFlows = true)},
    {"--type-graph", "NAME", "Print a variable's MLF type for Graphviz",
     DO(p.setGoal(Goal::TypeGraph), p.options.typeGraph.name = p.value)},
    {"--audit", "", "List releases, and what the flow check does not cover",
     DO(p.options.audit = true)},
    {"--emit", "STAGE",
     "Stop at ml|typed|first-order|llvm-dialect|llvm|asm|obj", DO(p.setEmit())},
    {"--print-locations", "", "Keep source locations in emitted MLIR",
     DO(p.options.printLocations = true)},
    {"--bytecode", "", "Emit MLIR as bytecode", DO(p.options.bytecode = true)},
    {"--engine", "NAME", "Infer with {engines}", DO(p.setEngine())},
    {"--trace-saturation", "",
     "Print that engine's derivation on the standard error",
     DO(p.options.infer.saturationLog = &llvm::errs())},
    {"-rectypes", "", "Allow equi-recursive types",
     DO(p.options.infer.solver.recursiveTypes = true)},
    {"-open", "MODULE", "Start each file by opening MODULE",
     DO(p.options.import.opens.push_back(p.value))},
    {"-noassert", "", "Do not run assertions",
     DO(p.options.import.noAssert = true)},
    {"-w", "LIST", "Switch warnings on or off, as in +a-26",
     DO(p.options.import.warnings.push_back(p.value))},
    {"-warn-error", "LIST", "Make warnings errors",
     DO(p.options.import.warningsAsErrors.push_back(p.value))},
    {"-cc", "COMMAND", "Compile and link C code with COMMAND",
     DO(p.options.c.compiler.clear(), p.appendWords(p.options.c.compiler))},
    {"-ccopt", "FLAGS", "Pass FLAGS to the C compiler",
     DO(p.appendWords(p.options.c.flags))},
    {"-cclib", "FLAGS", "Link with C libraries, as in -cclib -lz",
     DO(p.appendWords(p.options.c.libraries))},
    {"-where", "", "Print the folder that holds the headers for C code",
     DO(p.options.goal = Goal::Where)},
    {"--diagnostics", "FORMAT",
     "Report as text|sarif; SARIF goes to the standard output",
     DO(p.options.diagnostics = DiagnosticFormat(p.choose({"text", "sarif"})))},
    {"-color", "WHEN", "Colour diagnostics: auto|always|never",
     DO(p.options.color =
            std::array<std::optional<bool>, 3>{
                std::nullopt, true,
                false}[p.choose({"auto", "always", "never"})])},
    {"--stats", "", "Print the time of each stage on the standard error",
     DO(p.options.stats = true)},
    {"--gc-stress", "", "Build a program that stresses its garbage collector",
     DO(p.options.gcStress = true)},
    {"--version", "", "Print the version", DO(p.options.goal = Goal::Version)},
    {"--help", "", "Print this help", DO(p.options.goal = Goal::Help)},
    {"--verify-each", "", "", DO(p.options.verifyEach = true)},
    {"--disable-pass", "PASS", "",
     DO(p.options.disabledPasses.push_back(p.value))},

    // How ocamlopt spells the same things.
    {"-O3", "", "", DO(p.options.optimise = true)},
    {"-c", "", "", DO(p.setGoal(Goal::Check), p.options.keepsObjects = true)},
    {"-unsafe", "", "", DO(p.options.unsafe = true)},
    {"-no-rectypes", "", "", DO(p.options.infer.solver.recursiveTypes = false)},
    {"-v", "", "", DO(p.options.goal = Goal::Version)},
    {"-version", "", "", DO(p.options.goal = Goal::VersionNumber)},
    {"-vnum", "", "", DO(p.options.goal = Goal::VersionNumber)},
    {"-help", "", "", DO(p.options.goal = Goal::Help)},
    {"-h", "", "", DO(p.options.goal = Goal::Help)},
};

#undef DO

/// The flags of ocamlopt that change nothing that a program can observe.
static constexpr StringRef ignoredFlags =
    "-Oclassic -absname -alias-deps -annot -app-funct -bin-annot -compact "
    "-dtypes -fPIC -fno-PIC -function-sections -inlining-report -insn-sched "
    "-keep-docs -keep-locs -labels -linkall -linscan -no-alias-deps "
    "-no-app-funct -no-float-const-prop -no-insn-sched -no-keep-docs "
    "-no-keep-locs -no-principal -no-strict-formats -no-strict-sequence "
    "-no-unbox-free-vars-of-closures -no-unbox-specialised-args "
    "-no-unboxed-types -noautolink -nodynlink -opaque -principal "
    "-remove-unused-arguments -safe-string -short-paths -strict-formats "
    "-strict-sequence -thread -unbox-closures -unboxed-types -verbose "
    "-with-runtime";
static constexpr StringRef ignoredFlagsWithValue =
    "-alert -error-style -inline -inline-alloc-cost "
    "-inline-branch-cost -inline-branch-factor -inline-call-cost "
    "-inline-indirect-cost -inline-lifting-benefit -inline-max-depth "
    "-inline-max-unroll -inline-prim-cost -inline-toplevel -match-context-rows "
    "-rounds -runtime-variant -unbox-closures-factor";
/// Those that would change the result, and so cannot be ignored.
static constexpr StringRef unsupportedFlags =
    "-S -a -afl-instrument -args -args0 -config -depend -for-pack -impl -intf "
    "-intf-suffix -nolabels -nopervasives -nostdlib -output-complete-obj "
    "-output-obj -p -pack -plugin -pp -ppx -shared -stop-after -unsafe-string "
    "-without-runtime";

static bool isListed(StringRef list, StringRef flag) {
  return llvm::is_contained(llvm::split(list, ' '), flag);
}

size_t OptionParser::choose(llvm::ArrayRef<StringRef> choices) {
  const StringRef *choice = llvm::find(choices, value);
  if (choice != choices.end())
    return choice - choices.begin();
  fail("'" + flag + "' takes one of " + llvm::join(choices, ", ") + "; not '" +
       value + "'");
  return 0;
}

void OptionParser::appendWords(std::vector<std::string> &words) {
  llvm::BumpPtrAllocator arena;
  llvm::StringSaver saver(arena);
  llvm::SmallVector<const char *> split;
  llvm::cl::TokenizeGNUCommandLine(value, saver, split);
  llvm::append_range(words, split);
}

void OptionParser::setGoal(Goal goal) {
  if (!goalFlag.empty() && goal != options.goal) {
    // A signature or a graph is printed by way of a check.
    auto [first, last] = std::minmax({goal, options.goal});
    if (first != Goal::Check || last > Goal::FlowGraph)
      fail("'" + flag + "' cannot be combined with '" + goalFlag + "'");
    goal = last;
  }
  options.goal = goal;
  goalFlag = flag;
}

void OptionParser::setEmit() {
  static constexpr Goal stages[] = {
      Goal::Untyped, Goal::Typed,    Goal::FirstOrder, Goal::LLVMDialect,
      Goal::LLVM,    Goal::Assembly, Goal::Object};
  setGoal(stages[choose(
      {"ml", "typed", "first-order", "llvm-dialect", "llvm", "asm", "obj"})]);
}

/// What `--engine` takes.
static llvm::SmallVector<StringRef> getEngineChoices() {
  auto choices = llvm::to_vector_of<StringRef>(sluice::infer::engineNames);
  choices.push_back("all");
  return choices;
}

void OptionParser::setEngine() {
  choose(getEngineChoices());
  options.infer.engine = sluice::infer::findEngine(value);
  options.comparesEngines = value == "all";
}

/// The value follows an `=`, or is the next argument.
void OptionParser::takeValue(std::optional<StringRef> attached) {
  if (attached)
    value = *attached;
  else
    value = remaining.empty() ? "" : remaining.consume_front();
  if (value.empty())
    fail("'" + flag + "' needs a value");
}

void OptionParser::parseFlag(StringRef argument) {
  flag = argument.split('=').first;
  std::optional<StringRef> attached;
  if (flag != argument)
    attached = argument.drop_front(flag.size() + 1);

  const Flag *known =
      llvm::find_if(flags, [&](const Flag &f) { return f.name == flag; });
  bool isOurs = known != std::end(flags);
  if (isOurs ? !known->value.empty() : isListed(ignoredFlagsWithValue, flag))
    takeValue(attached);
  else if (isListed(unsupportedFlags, flag))
    fail("ocamlopt's flag '" + flag + "' is not supported");
  else if (!isOurs && !isListed(ignoredFlags, flag))
    rejectUnknownFlag();
  else if (attached)
    fail("'" + flag + "' takes no value");
  if (isOurs)
    known->apply(*this);
}

void OptionParser::rejectUnknownFlag() {
  auto distance = [&](const Flag &f) { return f.name.edit_distance(flag); };
  const Flag &nearest = *std::ranges::min_element(flags, {}, distance);
  if (flag.ends_with(".ml"))
    fail("unknown flag '" + flag + "'; if it is a file, write './" + flag +
         "'");
  else if (distance(nearest) <= std::min<size_t>(2, flag.size() / 3))
    fail("unknown flag '" + flag + "'; did you mean '" + nearest.name + "'?");
  else
    fail("unknown flag '" + flag + "'; see 'sluice --help'");
}

void OptionParser::addInput(StringRef path) {
  StringRef extension = llvm::sys::path::extension(path);
  // A build script links what it has compiled one by one. Sluice compiles the
  // whole program at once, from the sources.
  if (extension == ".cmx")
    options.inputs.push_back((path.drop_back(extension.size()) + ".ml").str());
  else if (isListed(".ml .mli .mlir .mlirbc", extension))
    options.inputs.push_back(path.str());
  else if (extension == ".c")
    options.c.sources.push_back(path.str());
  else if (isListed(".o .a .so", extension))
    options.c.libraries.push_back(options.c.objects.emplace_back(path));
  else if (extension == ".cmxa")
    fail("'" + path + "': compiled OCaml libraries are not supported");
  else if (extension == ".mll" || extension == ".mly")
    fail("'" + path + "': give the .ml file that " +
         (extension == ".mll" ? "ocamllex" : "ocamlyacc") + " makes of it");
  else
    fail("'" + path + "' is not a .ml, .mli, .mlir, .c, .o or .a file");
}

llvm::Expected<Options>
OptionParser::parse(llvm::ArrayRef<const char *> arguments) {
  remaining = arguments;
  // A test suite turns the flag on for every compilation that it starts.
  options.verifyEach = std::getenv("SLUICE_VERIFY_EACH") != nullptr;
  while (!remaining.empty() && options.goal >= Goal::Untyped) {
    StringRef argument = remaining.consume_front();
    if (argument == "--") {
      options.programArguments.assign(remaining.begin(), remaining.end());
      break;
    }
    argument.starts_with("-") ? parseFlag(argument) : addInput(argument);
  }

  deriveOptions();
  if (options.goal >= Goal::Untyped) {
    checkCombination();
    if (error.empty())
      chooseOutput();
    if (error.empty())
      chooseDepfileTarget();
  }
  if (!error.empty())
    return llvm::createStringError(error);
  return std::move(options);
}

llvm::Expected<Options>
sluice::driver::parseOptions(llvm::ArrayRef<const char *> arguments) {
  return OptionParser().parse(arguments);
}

void sluice::driver::printHelp(llvm::raw_ostream &os) {
  os << "Compiles OCaml to a native executable, and checks that no secret "
        "leaks.\n\n"
        "Usage: sluice [FLAG...] FILE.ml... [FILE.c|.o|.a...] [-- "
        "ARGUMENT...]\n"
        "       sluice [FLAG...] FILE.mlir\n\n";
  for (const Flag &flag : flags) {
    if (flag.help.empty())
      continue;
    StringRef separator = flag.value.empty()            ? ""
                          : flag.name.starts_with("--") ? "="
                                                        : " ";
    StringRef help = flag.help;
    std::string engines = help.consume_back("{engines}")
                              ? llvm::join(getEngineChoices(), "|")
                              : "";
    os << llvm::formatv("  {0,-21} {1}{2}\n",
                        (flag.name + separator + flag.value).str(), help,
                        engines);
  }
  os << "\nThe flags of ocamlopt that mean nothing here, such as -inline, are "
        "accepted.\n"
        "Exit status: 0 done, 1 the program is rejected, 2 bad usage or a file "
        "error.\n";
}
