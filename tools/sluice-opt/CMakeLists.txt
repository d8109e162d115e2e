sluice_tool(sluice-opt LINK SluiceDriver MLIROptLib MLIRTransforms)
