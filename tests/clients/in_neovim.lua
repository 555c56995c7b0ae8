-- A designer's session with the plugin, in the folder that conftest.py lays out.

local PATIENCE_MS = 120000

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), "never happened: " .. what)
end

local function errors()
  local found = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
  return table.concat(vim.tbl_map(function(each)
    return each.message
  end, found), "\n")
end

local function wait_for_error(text)
  wait_for("an error with " .. text, function()
    return errors():find(text, 1, true)
  end)
end

local function wait_for_pass()
  wait_for("a pass", function()
    return require("sagitta").status() == "the limit holds" and errors() == ""
  end)
end

local function export(diameter)
  assert(vim.loop.fs_copyfile(diameter .. ".txt", "draft.tmp"))
  assert(vim.loop.fs_rename("draft.tmp", "shaft.step"))
end

local function ask(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, reply = next(vim.lsp.buf_request_sync(0, method, params, PATIENCE_MS))
  return assert(reply.result, vim.inspect(reply))
end

local function shown()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
end

local function server_pid()
  local children = vim.api.nvim_get_proc_children(vim.fn.getpid())
  return assert(vim.tbl_filter(function(pid)
    return (vim.api.nvim_get_proc(pid) or {}).name == "sagitta"
  end, children)[1])
end

local function missing_binary_is_explained()
  local said, notify = "", vim.notify
  vim.notify = function(message)
    said = message
  end
  require("sagitta").setup({ cmd = { "no-such-sagitta", "lsp" } })
  vim.cmd("edit shaft.sag.xml")
  vim.notify = notify
  assert(vim.bo.filetype == "sagitta", vim.bo.filetype)
  assert(said:find("cargo install", 1, true), said)

  require("sagitta").setup({ cmd = { "sagitta", "lsp" } })
  vim.cmd("SagittaRestart")
  wait_for_pass()
end

local function thinner_export_raises_the_error_with_no_keystroke()
  export(24)
  wait_for_error("164 µm")
  assert(vim.diagnostic.get(0)[1].lnum == 8)
  local hover = ask("textDocument/hover", { position = { line = 7, character = 6 } })
  assert(hover.contents.value:find("164 µm", 1, true), hover.contents.value)
  if vim.lsp.inlay_hint then
    wait_for("a hint with the new value", function()
      return vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0 })):find("deflection 164 µm", 1, true)
    end)
  end
  export(30)
  wait_for_pass()
end

local function typing_is_checked()
  vim.cmd("%s/1 kN/2 kN/")
  wait_for_error("135 µm")
  vim.cmd("%s/100 µm/140 µm/")
  wait_for_pass()
end

local function dead_server_is_replaced()
  vim.loop.kill(server_pid(), "sigkill")
  export(24)
  wait_for_error("329 µm")
end

local function settings_reach_a_running_server()
  require("sagitta").setup({ settings = { units = "inch" } })
  wait_for_error("0.013 in")
  require("sagitta").setup({ settings = {} })
  wait_for_error("329 µm")
end

local function study_is_created_for_a_part()
  assert(vim.loop.fs_copyfile("30.txt", "other.STEP"))
  vim.cmd("hide edit other.STEP")
  assert(vim.bo.filetype == "step", vim.bo.filetype)
  vim.cmd("SagittaStudy")
  wait_for("a new study", function()
    return vim.fn.expand("%:t") == "other.sag.xml" and shown():find('file="other.STEP"', 1, true)
  end)
end

local function health_is_reported()
  vim.cmd("checkhealth sagitta")
  assert(shown():find("a server is watching", 1, true) and not shown():find("ERROR"), shown())
end

local passed, fault = xpcall(function()
  missing_binary_is_explained()
  thinner_export_raises_the_error_with_no_keystroke()
  typing_is_checked()
  dead_server_is_replaced()
  settings_reach_a_running_server()
  study_is_created_for_a_part()
  health_is_reported()
end, debug.traceback)
io.stderr:write(passed and "all steps passed\n" or fault .. "\n" .. vim.inspect(vim.diagnostic.get()))
vim.cmd(passed and "qall!" or "cquit")
