local server = require("chatls.server")

local M = {}
local commands = { xml = "chatls.exportXml", json = "chatls.exportJson" }

--- Writes beside the transcript unless `file` is given.
function M.run(format, file, overwrite)
  if not commands[format] then
    return server.complain("Write :ChatExport xml or :ChatExport json.")
  end
  local output = file and vim.fn.fnamemodify(file, ":p") or vim.fn.expand("%:p:r") .. "." .. format
  if not overwrite and vim.uv.fs_stat(output) then
    return server.complain(output .. " exists. Use :ChatExport! to replace it.")
  end
  server.commands()(commands[format], { output = output }, function(result)
    vim.notify(table.concat({ "Wrote " .. output, unpack(result.notes) }, "\n"))
  end)
end

function M.complete(lead, line)
  if line:match("ChatExport!?%s+%S+%s") then
    return vim.fn.getcompletion(lead, "file")
  end
  return vim.tbl_filter(function(format)
    return vim.startswith(format, lead)
  end, vim.tbl_keys(commands))
end

return M
