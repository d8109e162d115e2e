sluice_tool(sluice-lsp LINK SluiceEditor)
