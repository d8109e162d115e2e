sluice_tool(sluice LINK SluiceDriver)
