"""The Jupyter kernel, as `modlang kernel install` sets it up."""

import os
import re
import time

import jupyter_kernel_test
import pytest
from support import modlang


@pytest.fixture(scope="module", autouse=True)
def installed(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("jupyter")
    status, output, _ = modlang("kernel", "install", "--prefix", prefix)
    assert status == 0 and str(prefix) in output
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
        yield


def test_it_installs_for_the_user_by_default(tmp_path):
    assert modlang("kernel", "install", env=os.environ | {"JUPYTER_DATA_DIR": str(tmp_path)})[0] == 0
    assert (tmp_path / "kernels" / "modlang" / "kernel.json").exists()


@pytest.mark.parametrize("name", ["kernel", "lsp"])
def test_a_script_with_the_name_of_a_command_still_runs(name, tmp_path):
    (tmp_path / name).write_text("Z/2 ++ Z/3")
    assert modlang(name, cwd=tmp_path) == (0, "Z/6\n", "")


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "modlang"
    file_extension = ".mod"
    code_hello_world = 'print "hello, world"'
    code_stderr = "2Z/3"
    code_generate_error = "1/0"
    code_inspect_sample = "smith"
    completion_samples = (
        {"text": "elementary_div", "matches": {"elementary_divisors"}},
        {"text": "Z \\opl", "matches": {"⊕"}},
    )
    complete_code_samples = ("Z/2", "M = <a | 2a>", ":help")
    incomplete_code_samples = ("[[1, 2],", "fn f(n) =")
    invalid_code_samples = ("1 + )",)
    code_execute_result = ({"code": "Z/4 ++ Z/6", "result": "Z/2 ⊕ Z/12"},)
    code_display_data = (
        {"code": "Z/2; N = Z/3", "mime": "text/latex"},
        {"code": "divisor_grid(Z/12); N = Z/3", "mime": "image/svg+xml"},
    )
    # The kernel has no pager, and keeps no history: the notebook does.
    test_pager = test_history = test_clear_output = None

    def run_cell(self, code):
        self.flush_channels()
        reply, messages = self.execute_helper(code, stop_on_error=False)
        texts = [each["content"].get("text") or each["content"].get("data", {}).get("text/plain") for each in messages]
        return reply["content"], texts

    def test_names_stay_and_are_completed_and_inspected(self):
        self.run_cell("Group = <left, right | 2left, 3right>")
        assert self.run_cell("order(Group); order(left)")[1] == ["6", "2"]
        assert self.kc.complete("1\n2 * Group.ri", reply=True)["content"]["matches"] == ["right"]
        assert "Group ≅ Z/6" in self.kc.inspect("Group", 2, reply=True)["content"]["data"]["text/plain"]
        assert self.kc.inspect("coker([[1], ", reply=True)["content"]["data"]["text/plain"].startswith("coker(")

    def test_a_pivot_is_marked_without_a_style_sheet(self):
        self.flush_channels()
        _, (result,) = self.execute_helper("explain([[2, 4], [6, 8]])")
        assert re.search(r'<mrow style="[^"]*border[^"]*">(<mrow>)*<mn>2<', result["content"]["data"]["text/html"])

    def test_a_failed_cell_shows_its_place_and_changes_nothing(self):
        self.run_cell("n = 1")
        reply, _ = self.run_cell("n = 2\nring Q\nn + nothing")
        assert ">:3:5: error: nothing is not defined" in reply["traceback"][0]
        assert self.run_cell("n; coker([[2]])")[1] == ["1", "Z/2"]

    def test_an_interrupt_stops_the_cell_and_keeps_the_work(self):
        self.run_cell("n = 5; fn f(k) = if k == 0 then 0 else f(k - 1) + f(k - 1)")
        self.kc.execute('n = 6; print "started"; f(99)', stop_on_error=False)
        while self.kc.get_iopub_msg(timeout=30)["msg_type"] != "stream":
            pass
        time.sleep(0.1)
        self.km.interrupt_kernel()
        assert self.kc.get_shell_msg(timeout=30)["content"]["ename"] == "KeyboardInterrupt"
        assert self.run_cell("n")[1] == ["5"]

    def test_the_commands_that_hints_name_work(self):
        assert "Smith form" in self.run_cell(":help smith")[1][0]
        self.run_cell(":limit digits 5")
        assert ":limit digits N" in " ".join(" ".join(self.run_cell("10^9")[0]["traceback"]).split())
        self.run_cell(":limit digits 1000000")
        assert self.run_cell("10^9")[1] == ["1000000000"]

    def test_a_silent_cell_sends_nothing(self):
        for code in ("print 1; 2Z/3; quiet = 7", ":help", "1/0"):
            self.flush_channels()
            assert self.execute_helper(code, silent=True, stop_on_error=False)[1] == []
        assert self.run_cell("quiet")[1] == ["7"]

    def test_user_expressions_are_answered_one_by_one_and_change_nothing(self):
        self.run_cell("G = Z/4 ⊕ Z/6; a = 5; 100")
        asked = {"group": "G", "own": "<a | 3a>", "bad": "1/0", "statement": "a = 6"}
        answers = self.kc.execute("", silent=True, user_expressions=asked, reply=True)["content"]["user_expressions"]
        assert [answers[key]["data"]["text/plain"] for key in ("group", "own")] == ["Z/2 ⊕ Z/12", "Z/3"]
        assert [answers[key]["status"] for key in asked] == ["ok", "ok", "error", "error"]
        assert answers["bad"].keys() == {"status", "ename", "evalue", "traceback"}
        assert self.run_cell("_ + a")[1] == ["105"]

    def test_inspect_always_answers(self):
        self.run_cell("b₁ = 42")
        for code, cursor, is_found in [("b₁", 1, True), ("", 0, False), ("nothing", 3, False), ("b1", 99, True)]:
            reply = self.kc.inspect(code, cursor, detail_level=1, reply=True, timeout=30)["content"]
            assert reply["found"] is is_found and ("42" in reply["data"].get("text/plain", "")) == is_found

    def test_it_offers_no_debugger(self):
        info = self.kc.kernel_info(reply=True)["content"]
        assert not info["debugger"] and not info["supported_features"]
