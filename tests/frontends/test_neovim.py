"""The language server in a real Neovim, set up as the manual says."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

EDITING = """
local seen = {}
local function wait(condition) assert(vim.wait(60000, condition, 20), "nothing came") end
local function ask(method, parameters)
  return vim.tbl_values(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000))[1].result
end

vim.cmd("edit main.mod")
wait(function() return #vim.diagnostic.get(0) > 0 end)
local fault = vim.diagnostic.get(0)[1]
seen.filetype, seen.underlined = vim.bo.filetype, vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col)

vim.api.nvim_buf_set_lines(0, 2, 3, true, { "order(M)" })
wait(function() return #vim.diagnostic.get(0) == 0 end)
vim.api.nvim_win_set_cursor(0, { 3, 6 })
seen.hover = ask("hover", vim.lsp.util.make_position_params(0, "utf-16")).contents.value
seen.hints = vim.tbl_map(function(hint) return hint.label end, ask("inlayHint", {
  textDocument = vim.lsp.util.make_text_document_params(),
  range = { start = { line = 0, character = 0 }, ["end"] = { line = 3, character = 0 } },
}))

vim.o.hidden = true
vim.api.nvim_win_set_cursor(0, { 2, 5 })
vim.lsp.buf.definition()
wait(function() return vim.fn.expand("%:t") ~= "main.mod" end)
seen.definition = { vim.fn.expand("%:t"), vim.fn.line(".") }

vim.cmd("edit go.mod")
seen.other = vim.bo.filetype
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
"""


@pytest.mark.skipif(not shutil.which("nvim"), reason="needs Neovim")
def test_a_script_is_checked_mended_and_explored(tmp_path):
    (tmp_path / "config" / "nvim" / "plugin").mkdir(parents=True)
    shutil.copy(ROOT / "clients" / "neovim" / "modlang.lua", tmp_path / "config" / "nvim" / "plugin")
    (tmp_path / "lib.mod").write_text("# Mine.\nfn square(M) = M ++ M\n")
    (tmp_path / "main.mod").write_text('use "lib.mod"\nM = square(Z/3)\nM ⊕ M ⊕ nothing\n', encoding="utf-8")
    (tmp_path / "editing.lua").write_text(EDITING)
    variables = os.environ | {"XDG_CONFIG_HOME": str(tmp_path / "config"), "XDG_STATE_HOME": str(tmp_path)}
    variables["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), variables["PATH"]])
    command = ["nvim", "--headless", "-n", "-c", "luafile editing.lua", "-c", "qall!"]
    done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=200)
    assert "Error" not in done.stderr
    seen = json.loads((tmp_path / "seen.json").read_text(encoding="utf-8"))
    assert "M ≅ (Z/3)^2" in seen.pop("hover") and seen.pop("other") != "modlang"
    assert seen == {
        "filetype": "modlang",
        "underlined": "nothing",
        "hints": ["≅ (Z/3)^2", "⇒ 9"],
        "definition": ["lib.mod", 2],
    }
