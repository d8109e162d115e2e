sluice_tablegen(IR/MLDialect.td IR/MLDialect.h.inc -gen-dialect-decls -dialect=ml)
sluice_tablegen(IR/MLDialect.td IR/MLDialect.cpp.inc -gen-dialect-defs -dialect=ml)
