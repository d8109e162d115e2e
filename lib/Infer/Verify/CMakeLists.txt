sluice_library(SluiceVerifyTypes LINK SluiceInfer SluiceMLDialect MLIRPass)
file(GLOB xmlf CONFIGURE_DEPENDS XMLF/*.cpp)
target_sources(SluiceVerifyTypes PRIVATE ${xmlf})
