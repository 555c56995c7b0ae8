--- `:checkhealth sagitta`
local config = require("sagitta.config")
local server = require("sagitta.server")

-- Neovim 0.8 moved this module, and 0.10 renamed its functions.
local health = vim.health or require("health")

local function report(kind, ...)
  (health[kind] or health["report_" .. kind])(...)
end

local function check_binary(binary)
  if vim.fn.executable(binary) == 0 then
    return report("error", "`" .. binary .. "` was not found", { server.INSTALL })
  end
  local version = vim.trim(vim.fn.system({ binary, "--version" }))
  if vim.v.shell_error == 0 then
    report("ok", version .. " at " .. vim.fn.exepath(binary))
  else
    report("error", "`" .. binary .. " --version` failed: " .. version, { server.INSTALL })
  end
end

return {
  check = function()
    report("start", "sagitta")
    check_binary(config.cmd[1])
    for _, root in ipairs(server.roots()) do
      report("ok", "a server is watching " .. root)
    end
    if #server.roots() == 0 then
      report("info", "no server is running; one starts when a study or a STEP file is opened")
    end
    if not vim.lsp.inlay_hint then
      report("info", "values beside their tags need Neovim 0.10")
    end
  end,
}
