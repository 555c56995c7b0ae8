--- Runs one server for each project, and starts it again if it dies.
local config = require("sagitta.config")

local M = {}

M.INSTALL = "Install it with `cargo install --locked --path daemon/server` in Sagitta's source, "
  .. 'or name it with require("sagitta").setup({ cmd = { "/path/to/sagitta", "lsp" } }).'

-- A server that dies this often within the time is left dead.
local MOST_CRASHES = 5
local CRASH_WINDOW_SECONDS = 180

--- By root folder: the client's id, whether it is ready, and its summaries by path.
local servers = {}
local crashes = {}

local function complain(message)
  vim.notify("Sagitta: " .. message, vim.log.levels.WARN)
end

--- Calls a client's method, which takes `self` only from Neovim 0.11 on.
local function call(client, method, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[method](client, ...)
  end
  return client[method](...)
end

--- The nearest folder above `file` that marks a project, or else the file's own.
local function root_of(file)
  local own = vim.fn.fnamemodify(file, ":p:h")
  local folder, below = own, nil
  while folder ~= below do
    if vim.fn.getftype(folder .. "/sagitta.xml") ~= "" or vim.fn.getftype(folder .. "/.git") ~= "" then
      return folder
    end
    folder, below = vim.fn.fnamemodify(folder, ":h"), folder
  end
  return own
end

local function attach_all()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local filetype = vim.bo[buffer].filetype
    if vim.api.nvim_buf_is_loaded(buffer) and (filetype == "sagitta" or filetype == "step") then
      M.attach(buffer)
    end
  end
end

local function recover()
  local now = os.time()
  crashes = vim.tbl_filter(function(time)
    return now - time < CRASH_WINDOW_SECONDS
  end, crashes)
  table.insert(crashes, now)
  if #crashes < MOST_CRASHES then
    attach_all()
  else
    complain("the server keeps dying. See " .. vim.lsp.get_log_path() .. ", then :SagittaRestart.")
  end
end

local function on_attach(client, buffer)
  vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  if config.inlay_hints and vim.lsp.inlay_hint then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if config.on_attach then
    config.on_attach(client, buffer)
  end
end

local function start(root)
  local server = { summaries = {} }
  local function keep(uri, summary)
    server.summaries[vim.uri_to_fname(uri)] = summary
    vim.cmd("redrawstatus!")
  end
  local options = {
    name = "sagitta",
    cmd = config.cmd,
    root_dir = root,
    init_options = next(config.settings) and config.settings or nil,
    flags = { debounce_text_changes = 0 },
    on_attach = on_attach,
    on_init = function()
      server.ready = true
    end,
    handlers = {
      ["sagitta/checked"] = function(_, checked)
        keep(checked.uri, checked.summary)
      end,
      ["sagitta/dropped"] = function(_, dropped)
        keep(dropped.uri, nil)
      end,
    },
    on_exit = vim.schedule_wrap(function(code, signal)
      -- A verdict must not outlive the server that kept it current.
      vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(server.id))
      if servers[root] == server then
        servers[root] = nil
        if (code ~= 0 or signal ~= 0) and vim.v.exiting == vim.NIL then
          recover()
        end
      end
    end),
  }
  if vim.fn.has("nvim-0.11") == 1 then
    server.id = vim.lsp.start(options, { attach = false, reuse_client = function() end })
  else
    server.id = vim.lsp.start_client(options)
  end
  return server.id and server
end

--- The server for the project of `file`, which is started if need be.
local function server_for(file)
  if vim.fn.executable(config.cmd[1]) == 0 then
    return complain("`" .. config.cmd[1] .. "` was not found. " .. M.INSTALL)
  end
  local root = root_of(file)
  servers[root] = servers[root] or start(root)
  return servers[root]
end

--- Has the buffer checked from now on.
function M.attach(buffer)
  local file = vim.api.nvim_buf_get_name(buffer)
  local server = file ~= "" and vim.bo[buffer].buftype == "" and server_for(file)
  if server then
    vim.lsp.buf_attach_client(buffer, server.id)
  end
end

--- Sends a request to the server of `file`, and hands its result to `on_result`.
function M.request(file, method, params, on_result)
  local server = server_for(file)
  if not server then
    return
  elseif not server.ready then
    return vim.defer_fn(function()
      if servers[root_of(file)] == server then
        M.request(file, method, params, on_result)
      end
    end, 10)
  end
  call(vim.lsp.get_client_by_id(server.id), "request", method, params, function(fault, result)
    if fault then
      complain(fault.message)
    else
      on_result(result)
    end
  end)
end

--- Hands the settings to the servers that run.
function M.send_settings()
  local params = { settings = next(config.settings) and config.settings or vim.empty_dict() }
  for _, server in pairs(servers) do
    local client = server.ready and vim.lsp.get_client_by_id(server.id)
    if client then
      call(client, "notify", "workspace/didChangeConfiguration", params)
    end
  end
end

--- The buffer's latest verdict in a few words, or nothing.
function M.summary(buffer)
  local file = vim.api.nvim_buf_get_name(buffer)
  for _, server in pairs(servers) do
    if server.summaries[file] then
      return server.summaries[file]
    end
  end
  return ""
end

--- The root folders that have a server.
function M.roots()
  return vim.tbl_keys(servers)
end

--- Stops every server, and starts those that the open buffers need.
function M.restart()
  local stopped = servers
  servers, crashes = {}, {}
  for _, server in pairs(stopped) do
    vim.lsp.stop_client(server.id)
  end
  attach_all()
end

return M
