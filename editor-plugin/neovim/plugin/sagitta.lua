vim.api.nvim_create_autocmd("FileType", {
  group = vim.api.nvim_create_augroup("sagitta", {}),
  pattern = { "sagitta", "step" },
  callback = function(event)
    require("sagitta.server").attach(event.buf)
  end,
})

vim.api.nvim_create_user_command("SagittaRestart", function()
  require("sagitta.server").restart()
end, { desc = "Start the Sagitta server again" })

vim.api.nvim_create_user_command("SagittaStudy", function(command)
  require("sagitta").create_study(command.args ~= "" and command.args or vim.fn.expand("%"))
end, { nargs = "?", complete = "file", desc = "Create a study for a part" })
