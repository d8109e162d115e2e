//===- ConvertForeign.cpp - Calls of the user's C functions ---------------===//
//
// Such a function is declared as a bare address, under a name that LLVM does
// not know. So it can be called at any type, and is never taken for the C
// library's function of that name.
//
//===----------------------------------------------------------------------===//

#include "FunctionConverter.h"
#include "sluice/Conversion/Foreign.h"
#include "sluice/Dialect/ML/IR/Foreign.h"

using namespace mlir;

/// LLVM drops this from a symbol's name.
static constexpr StringLiteral verbatim = "\01";

Value sluice::conversion::callForeign(CodeBuilder &b, fo::FuncOp callee,
                                      ValueRange arguments) {
  auto name = callee->getAttrOfType<StringAttr>(ml::foreign::symbolAttrName);
  Value code = b.getRuntimeVariable((verbatim + name.getValue()).str());
  if (!callee.getNoRaise()) {
    // The runtime notes where an exception is to return; see Runtime/Foreign.h.
    b.store(code, b.getRuntimeVariable("sluice_foreign_target"),
            b.aliases.global);
    code = b.getRuntimeVariable("sluice_foreign_call");
  }
  SmallVector<Value> operands{code};
  llvm::append_range(operands, arguments);
  Type result = callee.getNumResults()
                    ? b.convertType(callee.getResultTypes()[0])
                    : LLVM::LLVMVoidType::get(b.getContext());
  auto type = LLVM::LLVMFunctionType::get(
      result, llvm::to_vector(arguments.getTypes()));
  return LLVM::CallOp::create(b, type, operands).getResult();
}

std::vector<sluice::ForeignFunction>
sluice::findForeignFunctions(ModuleOp module) {
  std::vector<ForeignFunction> functions;
  for (LLVM::GlobalOp global : module.getOps<LLVM::GlobalOp>())
    if (StringRef name = global.getSymName();
        name.consume_front(verbatim) && !name.starts_with("sluice_register_"))
      functions.push_back({name, global.getLoc()});
  return functions;
}
