return {
  cmd = { "chatls", "serve" },
  filetypes = { "chat" },
  root_markers = { "chatls.toml", ".git" },
}
