-- Copy this file into ~/.config/nvim/plugin/. It needs Neovim 0.7 or later, and modlang on the PATH.
local server = { name = "modlang", cmd = { "modlang", "lsp" } }
local client

-- Neovim takes a .mod file for Modsim.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.mod",
  callback = function(event)
    if vim.fn.fnamemodify(event.file, ":t") == "go.mod" then return end
    vim.bo.filetype, vim.bo.commentstring, vim.bo.omnifunc = "modlang", "# %s", "v:lua.vim.lsp.omnifunc"
    if vim.lsp.start then
      vim.lsp.start(server)
    else
      client = client or vim.lsp.start_client(server)
      vim.lsp.buf_attach_client(event.buf, client)
    end
    if type(vim.lsp.inlay_hint) == "table" then vim.lsp.inlay_hint.enable(true, { bufnr = event.buf }) end
  end,
})
