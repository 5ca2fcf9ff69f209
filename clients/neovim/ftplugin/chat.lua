if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

local options = {
  -- CHAT needs real tabs, and an indented line continues the one above.
  expandtab = false,
  tabstop = 8,
  shiftwidth = 0,
  softtabstop = 0,
  autoindent = false,
  smartindent = false,
  textwidth = 0,
  wrap = true,
  linebreak = true,
  breakindent = true,
  breakindentopt = "shift:8",
  conceallevel = 2,
  commentstring = "@Comment:\t%s",
}
for name, value in pairs(options) do
  vim.opt_local[name] = value
end

vim.api.nvim_buf_create_user_command(0, "ChatExport", function(command)
  require("chatls.export").run(command.fargs[1], command.fargs[2], command.bang)
end, {
  nargs = "+",
  bang = true,
  desc = "Export the transcript: :ChatExport xml|json [file]",
  complete = function(lead, line)
    return require("chatls.export").complete(lead, line)
  end,
})
vim.api.nvim_buf_create_user_command(0, "ChatPlay", function()
  require("chatls.player").play()
end, { desc = "Play the utterance at the cursor" })
vim.api.nvim_buf_create_user_command(0, "ChatStop", function()
  require("chatls.player").stop()
end, { desc = "Stop playing" })

vim.b.undo_ftplugin = ("setlocal %s< | delcommand -buffer ChatExport | delcommand -buffer ChatPlay"
  .. " | delcommand -buffer ChatStop"):format(table.concat(vim.tbl_keys(options), "< "))
