vim.filetype.add({ extension = { cha = "chat", CHA = "chat" } })
