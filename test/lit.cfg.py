import os

import lit.formats

config.name = "Sluice"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".ml", ".mlir", ".test"]
config.excludes = ["Inputs", "Bench"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(config.sluice_build, "test")

# The tools, the GoogleTest programs, and FileCheck, not and split-file.
config.environment["PATH"] = os.pathsep.join(
    [
        os.path.join(config.sluice_build, "bin"),
        os.path.join(config.sluice_build, "test", "bin"),
        config.llvm_tools,
        os.environ["PATH"],
    ]
)
# Each program that a test compiles has its types and its IR verified.
config.environment["SLUICE_VERIFY_EACH"] = "1"
if config.is_sanitized:
    # For the tests that link other programs to our libraries.
    config.environment["LDFLAGS"] = "-fsanitize=address,undefined"
config.substitutions.append(("%root", os.path.dirname(config.test_source_root)))
config.substitutions.append(("%build", config.sluice_build))
