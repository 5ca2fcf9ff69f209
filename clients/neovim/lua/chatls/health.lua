local M = {}

local function check_server()
  local program = vim.lsp.config.chatls.cmd[1]
  if vim.fn.executable(program) == 0 then
    return vim.health.error(program .. " cannot be run.", {
      "Install chatls and put it on PATH,",
      "or give its place: vim.lsp.config('chatls', { cmd = { '/path/to/chatls', 'serve' } })",
    })
  end
  local done = vim.system({ program, "--version" }, { text = true }):wait(20000)
  if done.code == 0 then
    vim.health.ok(("%s at %s"):format(vim.trim(done.stdout), vim.fn.exepath(program)))
  else
    vim.health.error(("%s --version failed: %s"):format(program, done.stderr))
  end
  vim.health.info(("Servers running: %d"):format(#vim.lsp.get_clients({ name = "chatls" })))
end

function M.check()
  vim.health.start("chatls")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("chatls needs Neovim 0.11 or later.")
  end
  check_server()
  local program, why_not = require("chatls.player").program()
  if program then
    vim.health.ok("Utterances are played by " .. vim.fn.exepath(program))
  else
    vim.health.warn(why_not)
  end
end

return M
