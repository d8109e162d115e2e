sluice_tool(sluice-translate LINK SluiceDriver MLIRTranslateLib)
