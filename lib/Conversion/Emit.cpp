//===- Emit.cpp - From the LLVM dialect to machine code -------------------===//

#include "sluice/Conversion/Emit.h"

#include "llvm/Analysis/CFG.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Support/Threading.h"
#include "llvm/Support/thread.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/Transforms/Utils/SplitModule.h"
#include "mlir/Target/LLVMIR/Export.h"

using namespace llvm;

namespace sluice {

/// The first-order passes have inlined and simplified already, so this is
/// shorter than LLVM's own -O2. It has no `tailcallelim`, which would turn a
/// runaway recursion into a loop that never overflows the stack. Loop idioms,
/// partial unrolling and the SLP vectoriser slowed more programs than they
/// sped.
static constexpr StringLiteral optimizationPipeline =
    "ipsccp,function(simplifycfg),"
    "cgscc(inline,function-attrs,function("
    "early-cse<memssa>,instcombine<no-verify-fixpoint>,jump-threading,"
    "correlated-propagation,simplifycfg)),"
    "globaldce,"
    "function(constraint-elimination,"
    "loop-mssa(licm,loop-rotate,licm,simple-loop-unswitch<nontrivial>),"
    "simplifycfg,instcombine<no-verify-fixpoint>,"
    "loop(indvars,loop-deletion,loop-unroll-full),gvn,sccp,bdce,"
    "instcombine<no-verify-fixpoint>,jump-threading,correlated-propagation,"
    "adce,dse,loop-mssa(licm),loop-vectorize,loop-load-elim,"
    "instcombine<no-verify-fixpoint>,div-rem-pairs,"
    "simplifycfg<switch-to-lookup;no-keep-loops;hoist-common-insts>)";

/// A longer function without a loop is taken to run once. LLVM's time on it
/// would grow faster than its size.
static constexpr unsigned maxStraightInstructions = 20000;

/// A smaller module compiles faster than it can be split.
static constexpr unsigned minInstructionsPerPart = 4000;
/// Fixed, so that the executable does not depend on the machine that built it.
static constexpr unsigned maxParts = 8;

static void initialiseLLVM() {
  InitializeNativeTarget();
  InitializeNativeTargetAsmPrinter();
  InitializeNativeTargetAsmParser();
  // This rule of the register coalescer is cubic in the copies of one register.
  if (cl::Option *rule = cl::getRegisteredOptions().lookup("terminal-rule"))
    static_cast<cl::opt<bool> *>(rule)->setValue(false);
}

static std::unique_ptr<TargetMachine>
createTargetMachine(const EmitOptions &emitOptions) {
  static llvm::once_flag initialised;
  llvm::call_once(initialised, initialiseLLVM);
  Triple triple(sys::getProcessTriple());
  std::string error;
  const Target *target = TargetRegistry::lookupTarget(triple, error);
  if (!target)
    reportFatalInternalError(Twine(error));
  TargetOptions options;
  options.AllowFPOpFusion = FPOpFusion::Strict;
  return std::unique_ptr<TargetMachine>(target->createTargetMachine(
      triple, abi::cpuNames[emitOptions.cpu], "", options, Reloc::Static,
      CodeModel::Small,
      emitOptions.optimize ? CodeGenOptLevel::Default : CodeGenOptLevel::None));
}

static bool hasLoop(const Function &function) {
  SmallVector<std::pair<const BasicBlock *, const BasicBlock *>> backEdges;
  FindFunctionBackedges(function, backEdges);
  return !backEdges.empty();
}

/// Says what the LLVM dialect cannot.
static void finishFunction(Function &function) {
  auto replacePlaceholder = [](auto &callable) {
    if (callable.getCallingConv() == CallingConv::GHC)
      callable.setCallingConv(CallingConv::PreserveNone);
  };
  replacePlaceholder(function);
  for (Instruction &instruction : instructions(function))
    if (auto *call = dyn_cast<CallInst>(&instruction))
      replacePlaceholder(*call);
  if (function.isDeclaration())
    return;

  // A profiler shows symbols, and not the names in the debug information.
  if (DISubprogram *source = function.getSubprogram();
      source && function.hasLocalLinkage())
    function.setName(source->getName());
  // A big frame must not step over the stack's guard.
  function.addFnAttr("probe-stack", "inline-asm");
  // Code that runs once is not worth optimising, unless it loops. LLVM would
  // take the paths that call it for unlikely ones, so the mark goes.
  bool runsOnce = function.hasFnAttribute(Attribute::Cold);
  function.removeFnAttr(Attribute::Cold);
  bool isHuge = function.getInstructionCount() > maxStraightInstructions;
  if (runsOnce || isHuge) {
    function.addFnAttr(Attribute::NoInline);
    if (!hasLoop(function))
      function.addFnAttr(Attribute::OptimizeNone);
  }
}

static void optimize(Module &module, TargetMachine &machine) {
  PassInstrumentationCallbacks callbacks;
  OptNoneInstrumentation skipOptNone(/*DebugLogging=*/false);
  skipOptNone.registerCallbacks(callbacks);
  PassBuilder builder(&machine, {}, std::nullopt, &callbacks);

  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  CGSCCAnalysisManager components;
  ModuleAnalysisManager modules;
  builder.registerLoopAnalyses(loops);
  builder.registerFunctionAnalyses(functions);
  builder.registerCGSCCAnalyses(components);
  builder.registerModuleAnalyses(modules);
  builder.crossRegisterProxies(loops, functions, components, modules);

  ModulePassManager passes;
  cantFail(builder.parsePassPipeline(passes, optimizationPipeline));
  passes.run(module, modules);
}

static std::string compile(Module &module, TargetMachine &machine,
                           const EmitOptions &options) {
  if (options.optimize)
    optimize(module, machine);
  SmallString<0> output;
  raw_svector_ostream stream(output);
  if (options.format == EmitFormat::LLVM) {
    module.print(stream, nullptr);
    return std::string(output);
  }
  legacy::PassManager passes;
  machine.addPassesToEmitFile(passes, stream, nullptr,
                              options.format == EmitFormat::Object
                                  ? CodeGenFileType::ObjectFile
                                  : CodeGenFileType::AssemblyFile);
  passes.run(module);
  return std::string(output);
}

/// Each thread needs a context of its own, which a part reaches as bitcode.
static std::vector<std::string> compileInParts(Module &module, unsigned count,
                                               const EmitOptions &options) {
  std::vector<std::string> outputs(count);
  std::vector<llvm::thread> threads;
  SplitModule(module, count, [&](std::unique_ptr<Module> part) {
    std::string &buffer = outputs[threads.size()];
    raw_string_ostream stream(buffer);
    WriteBitcodeToFile(*part, stream);
    threads.emplace_back([&buffer, &options] {
      LLVMContext context;
      std::unique_ptr<Module> own =
          cantFail(parseBitcodeFile(MemoryBufferRef(buffer, "part"), context));
      buffer = compile(*own, *createTargetMachine(options), options);
    });
  });
  for (llvm::thread &thread : threads)
    thread.join();
  return outputs;
}

mlir::FailureOr<std::vector<std::string>> emit(mlir::ModuleOp source,
                                               const EmitOptions &options) {
  LLVMContext context;
  std::unique_ptr<Module> module = mlir::translateModuleToLLVMIR(
      source, context, "program", /*disableVerification=*/true);
  if (!module)
    return mlir::failure();
  std::unique_ptr<TargetMachine> machine = createTargetMachine(options);
  module->setTargetTriple(machine->getTargetTriple());
  module->setDataLayout(machine->createDataLayout());
  for (Function &function : *module)
    finishFunction(function);
  Type *word = Type::getInt64Ty(context);
  module->getOrInsertGlobal("sluice_cpu", word)
      ->setInitializer(ConstantInt::get(word, options.cpu));

  unsigned parts = std::min(maxParts, module->getInstructionCount() /
                                          minInstructionsPerPart);
  if (options.split && options.format == EmitFormat::Object && parts > 1)
    return compileInParts(*module, parts, options);
  return std::vector<std::string>{compile(*module, *machine, options)};
}

} // namespace sluice
