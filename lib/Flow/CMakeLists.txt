sluice_library(SluiceFlow LINK SluiceMLDialect)
