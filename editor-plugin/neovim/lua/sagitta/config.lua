--- The options, as `require("sagitta").setup` leaves them.
return {
  --- The command that starts the server.
  cmd = { "sagitta", "lsp" },
  --- The server's settings: `fast`, `units` and `checkWorkspace`.
  settings = {},
  --- Whether values and margins are shown beside their tags. It needs Neovim 0.10.
  inlay_hints = true,
  --- Called with the client and the buffer, to set keys.
  on_attach = nil,
}
