-- A first colouring, and the concealed bullets. The server's semantic tokens refine it.
if vim.b.current_syntax then
  return
end

local symbols = require("chatls.symbols")

local function any(class)
  local escaped = vim.tbl_map(function(text)
    return vim.fn.escape(text, [[\/]])
  end, symbols[class])
  return [[\V\%(]] .. table.concat(escaped, [[\|]]) .. [[\)\m]]
end

local function match(name, link, pattern, options)
  vim.cmd(("syntax match chat%s /%s/ %s"):format(name, pattern, options or "contained"))
  vim.api.nvim_set_hl(0, "chat" .. name, { link = link, default = true })
end

local function line(name, mark, contains)
  local region = [[syntax region chat%s matchgroup=chat%sName start=/^%s[^:\t]*:\=/ skip=/\n\t/ end=/$/ keepend contains=%s]]
  vim.cmd(region:format(name, name, mark, contains))
end

local word_start = "\\%(^\\|[ \\t<“]\\)\\@3<="
-- Of two matches at one place, the later one here wins.
match("Marker", "Operator", any("marker") .. [[\|)]])
match("Ca", "SpecialChar", any("ca"))
match("Suffix", "Special", any("suffix") .. [[\%(:[[:alnum:]+&]\+\)\=]])
match("Prefix", "Macro", word_start .. any("prefix"))
match("Untranscribed", "Comment", word_start .. any("untranscribed") .. [[\>]])
match("Terminator", "Keyword", any("terminator"))
match("Pause", "Number", any("pause") .. [[\|([0-9:]\+\.\d*)]])
match("Code", "Macro", "\\[[^][]*\\]")
match("Bullet", "Number", [[\%x15[^\x15]*\%x15]], "contained conceal cchar=•")

line("Header", "@", "chatBullet")
line("Tier", "%", "chatBullet")
line("Main", [[\*]], "chatMarker,chatCa,chatSuffix,chatPrefix,chatUntranscribed,chatTerminator,chatPause,chatCode,chatBullet")
vim.cmd([[syntax sync match chatSync grouphere NONE /^[@*%]/]])

for name, link in pairs({ HeaderName = "Keyword", Header = "String", TierName = "Keyword", MainName = "Identifier" }) do
  vim.api.nvim_set_hl(0, "chat" .. name, { link = link, default = true })
end

vim.b.current_syntax = "chat"
