-- Plays an utterance through mpv or ffplay.
local server = require("chatls.server")

local M = {}
local playing
local allowed = {}

local function seconds(milliseconds)
  return ("%.3f"):format(milliseconds / 1000)
end

-- Both players would follow a playlist that poses as a recording onto the network, so they are told not to.
local function mpv_arguments(source, recording, span)
  return {
    "--msg-level=all=error",
    "--access-references=no",
    "--keep-open=no",
    recording.video and "--vid=auto" or "--vid=no",
    "--start=" .. seconds(span.start),
    "--end=" .. seconds(span["end"]),
    "--",
    source,
  }
end

local function ffplay_arguments(source, recording, span)
  local arguments = { "-loglevel", "error", "-autoexit", not recording.video and "-nodisp" or nil }
  vim.list_extend(arguments, { "-protocol_whitelist", recording.remote and "http,https,tcp,tls" or "file" })
  return vim.list_extend(arguments, { "-ss", seconds(span.start), "-t", seconds(span["end"] - span.start), "-i", source })
end

--- The player to run; or nil, and why there is none.
function M.program()
  local chosen = vim.tbl_get(server.settings(), "player", "program")
  for _, program in ipairs(chosen and { chosen } or { "mpv", "ffplay" }) do
    if vim.fn.executable(program) == 1 then
      return program
    end
  end
  return nil, chosen and ("The player %s cannot be run."):format(chosen) or "To play utterances, install mpv or ffplay."
end

function M.stop()
  if playing then
    playing:kill("sigterm")
    playing = nil
  end
end

local function may_fetch(address)
  local question = ("The recording is at %s. Fetch it?"):format(address)
  allowed[address] = allowed[address] or vim.fn.confirm(question, "&Yes\n&No", 2) == 1
  return allowed[address]
end

local function start(program, recording, span)
  local source = recording.remote and recording.uri or vim.uri_to_fname(recording.uri)
  local arguments = vim.fs.basename(program):find("ffplay") and ffplay_arguments or mpv_arguments
  M.stop()
  local process
  local function on_exit(done)
    if playing ~= process then
      return
    end
    playing = nil
    -- ffplay exits with 0 even when it fails, but it is otherwise silent.
    local said = vim.trim(done.stderr .. done.stdout)
    if done.code ~= 0 or said ~= "" then
      server.complain(("%s had trouble playing %s: %s"):format(program, source, said))
    end
  end
  local command = { program, unpack(arguments(source, recording, span)) }
  process = vim.system(command, { text = true }, vim.schedule_wrap(on_exit))
  playing = process
end

function M.play()
  local program, why_not = M.program()
  if not program then
    return server.complain(why_not)
  end
  local run = server.commands()
  run("chatls.utteranceSpan", { position = { line = vim.fn.line(".") - 1, character = 0 } }, function(span)
    run("chatls.recording", {}, function(recording)
      if not recording.remote or may_fetch(recording.uri) then
        start(program, recording, span)
      end
    end)
  end)
end

vim.api.nvim_create_autocmd("VimLeavePre", { group = vim.api.nvim_create_augroup("chatls.player", {}), callback = M.stop })

return M
