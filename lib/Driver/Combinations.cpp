//===- Combinations.cpp - What the flags mean together --------------------===//

#include "OptionParser.h"

#include "llvm/Support/Path.h"

using namespace sluice::driver;
using sluice::infer::Engine;

void OptionParser::deriveOptions() {
  if ((options.audit || options.comparesEngines) && goalFlag.empty() &&
      options.output.empty())
    options.goal = std::min(options.goal, Goal::Check);
  options.import.keepSignature =
      options.goal == Goal::Signature || options.comparesEngines;
  options.infer.allowWeak =
      options.goal == Goal::Signature || options.goal == Goal::TypeGraph;
  if (options.goal == Goal::TypeGraph && !options.infer.engine)
    options.infer.engine = Engine::MLF;
  // xMLF has no rigid bounds, which a signature shows.
  options.verifyEach &=
      options.goal != Goal::Signature || options.infer.engine != Engine::MLF;
  options.infer.elaborate = options.goal == Goal::Typed || options.verifyEach;
  options.infer.flowTypesIfMarked = options.goal == Goal::Typed;
}

void OptionParser::checkCombination() {
  bool hasC = !options.c.sources.empty();
  if (options.inputs.empty() && !(hasC && options.keepsObjects))
    return fail(hasC || !options.c.objects.empty()
                    ? "no OCaml files; '-c' compiles a C file alone"
                    : "no input files; see 'sluice --help'");
  if (options.inputs.size() > 1 && options.hasIRInput())
    fail("a .mlir file is a whole program, and must be the only input");
  if (options.hasIRInput() && options.goal == Goal::Signature)
    fail("'" + goalFlag + "' needs OCaml source, not a .mlir file");
  if (options.goal == Goal::TypeGraph &&
      options.infer.engine.value_or(Engine::MLF) != Engine::MLF)
    fail("'--type-graph' needs the engine 'mlf'");
  if (!options.programArguments.empty() && options.goal != Goal::Run)
    fail("arguments after '--' are for the program, and need '--run'");
  if (options.bytecode &&
      !llvm::is_contained(
          {Goal::Untyped, Goal::Typed, Goal::FirstOrder, Goal::LLVMDialect},
          options.goal))
    fail("'--bytecode' needs a stage of '--emit' that is MLIR");
  if (options.keepsObjects && options.c.sources.size() > 1 &&
      !options.output.empty())
    fail("'-o' cannot name the objects of several C files");
  if (options.comparesEngines &&
      ((options.goal != Goal::Check && options.goal != Goal::Signature) ||
       options.inputs.empty() || options.audit || options.stats ||
       !options.output.empty() || !options.depfile.empty() ||
       options.diagnostics != DiagnosticFormat::Text))
    fail("'--engine=all' only prints its comparison; choose one engine to do "
         "more");
  if (options.infer.saturationLog && !options.hasIRInput() &&
      options.infer.engine != Engine::Saturation)
    fail("'--trace-saturation' needs '--engine=saturation'");
}

void OptionParser::chooseOutput() {
  std::string &output = options.output;
  options.depfileTarget = output;
  if (options.goal == Goal::Check) {
    if (!options.keepsObjects || options.c.sources.empty())
      output.clear();
  } else if (options.goal == Goal::Executable && output.empty())
    output = "a.out";
  else if (options.goal == Goal::Object && output.empty())
    output = (llvm::sys::path::stem(options.inputs.back()) + ".o").str();
  else if (options.goal < Goal::Object && output.empty())
    output = "-";

  if (output == "-" && options.goal >= Goal::Executable)
    fail("an executable cannot go to the standard output");
  if (options.diagnostics == DiagnosticFormat::Sarif &&
      (output == "-" || options.goal == Goal::Run))
    fail("'--diagnostics=sarif' and '" + goalFlag +
         "' would both use the standard output");
}

void OptionParser::chooseDepfileTarget() {
  std::string &target = options.depfileTarget;
  if (target.empty())
    target = options.output;
  if (target.empty() && options.inputs.empty())
    target = (llvm::sys::path::stem(options.c.sources.front()) + ".o").str();
  // A rule is written only on success, so it can stand for a check that passed.
  if (target.empty() || target == "-")
    target = options.depfile;
  if (!options.depfile.empty() && options.depfile == options.output)
    fail("'--depfile' and the output would both be '" + options.depfile + "'");
}
