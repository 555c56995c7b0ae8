local config = require("sagitta.config")
local server = require("sagitta.server")

local M = {}

--- Overrides the options in `sagitta.config`. The plugin works without this call.
function M.setup(options)
  for name, value in pairs(options or {}) do
    config[name] = value
  end
  server.send_settings()
end

--- The current buffer's verdict in a few words, for a status line.
function M.status()
  return server.summary(vim.api.nvim_get_current_buf())
end

--- Opens the study of the part at `path`. A new one is filled with a start, and left unsaved.
function M.create_study(path)
  local part = vim.fn.fnamemodify(path, ":p")
  server.request(part, "sagitta/startingStudy", { uri = vim.uri_from_fname(part) }, function(study)
    local file = vim.uri_to_fname(study.uri)
    vim.cmd("edit " .. vim.fn.fnameescape(file))
    if vim.fn.filereadable(file) == 0 and not vim.bo.modified then
      vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(vim.trim(study.text), "\n"))
    end
  end)
end

return M
