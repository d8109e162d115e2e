sluice_tablegen(XMLF.td XMLFDialect.h.inc -gen-dialect-decls -dialect=xmlf)
sluice_tablegen(XMLF.td XMLFDialect.cpp.inc -gen-dialect-defs -dialect=xmlf)
sluice_tablegen(XMLF.td XMLFAttrs.h.inc -gen-attrdef-decls -attrdefs-dialect=xmlf)
sluice_tablegen(XMLF.td XMLFAttrs.cpp.inc -gen-attrdef-defs -attrdefs-dialect=xmlf)
