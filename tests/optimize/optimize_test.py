"""Runs `optimize` as a user would, and checks its answers, and the benchmark's checker, against each other."""
import json
import os
import random
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from lp_check import read_lp
from lp_models import METHODS, Reference, faults_of, judge

PROGRAM = os.environ["BLENDWRIGHT_CLI"]
POOLING = Path(__file__).parents[2] / "samples/pooling.lp"
HAVERLY = Reference("pooling", -1, 400, 400)


class OptimizeTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.output = self.folder / "solution.json"

    def model(self, text: str, encoding: str = "utf-8") -> Path:
        path = self.folder / "model.lp"
        path.write_text(text, encoding)
        return path

    def optimize(self, model: Path, *options: str, code: int = 0) -> str:
        done = subprocess.run([PROGRAM, "optimize", model, "-o", self.output, "--quiet", *options],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stderr

    def answer(self) -> Any:
        return json.loads(self.output.read_text())

    def test_each_method_proves_the_sample(self) -> None:
        for method in METHODS:
            self.assertEqual(self.optimize(POOLING, "--method", method), "")
            answer = self.answer()
            self.assertTrue(judge(answer, read_lp(POOLING), HAVERLY).proved)
            self.assertEqual((answer["sense"], answer["stopped_by"]), ("max", "gap"))
            self.assertEqual(bool(answer["iterations"]), method != "auto")

    def test_the_checker_catches_wrong_answers(self) -> None:
        self.optimize(POOLING)
        answer = self.answer()
        for change, fault in [({"bound": 390}, "cuts off"), ({"bound": 450}, "gap open"),
                              ({"objective": 410}, "beats"), ({"status": "infeasible"}, "claims"),
                              ({"values": answer["values"] | {"q": 2}}, "infeasible by")]:
            self.assertIn(fault, " ".join(faults_of(answer | change, read_lp(POOLING), HAVERLY)))

    def test_loop_options_reach_the_loop(self) -> None:
        self.optimize(POOLING, "--method", "pmcr", "--partitions", "1,2", "--iterations", "1")
        self.assertEqual(self.answer()["stopped_by"], "iterations")
        self.assertEqual([step["partitions"] for step in self.answer()["iterations"]], [1])
        self.assertIn("powers of ten", self.optimize(POOLING, "--method", "nmdt", "--partitions", "20", code=2))
        self.assertIn("--method", self.optimize(POOLING, "--partitions", "2", code=2))

    def test_exit_codes_tell_infeasible_from_not_found(self) -> None:
        self.optimize(self.model("min\nx\nst\n[ x^2 ] <= -1\nend"), code=3)
        self.assertEqual(self.answer()["status"], "infeasible")
        self.optimize(POOLING, "--time-limit", "0", code=4)
        self.assertEqual((self.answer()["status"], self.answer()["objective"]), ("unknown", None))

    def test_an_unbounded_model_is_called_so(self) -> None:
        warning = self.optimize(self.model("max\n5 out - 4 feed\nst\nout - feed <= 3\nend"), code=4)
        self.assertIn("without end, by moving out and feed", warning)
        self.assertEqual([self.answer()[key] for key in ("status", "objective", "bound")], ["unbounded", None, None])

    def test_a_likely_slip_is_warned_of(self) -> None:
        warning = self.optimize(self.model("max\nx\nst\nx <= 1.5\ngeneral\nX\nend"))
        self.assertIn("model.lp, line 6: 'X' is in neither", warning)

    def test_an_error_names_the_file_and_line(self) -> None:
        self.assertIn("model.lp, line 4: expected a number", self.optimize(self.model("min\nx\nst\nx >= y\n"), code=2))
        self.assertFalse(self.output.exists())

    def test_names_survive_utf16(self) -> None:
        self.optimize(self.model('max\nбак"1\nst\nбак"1 <= 2\nend', "utf-16"))
        self.assertEqual(self.answer()["values"], {'бак"1': 2})

    def test_factors_with_no_range_are_named(self) -> None:
        warning = self.optimize(self.model("max\n[ 2 x * y ] / 2\nst\n[ x^2 ] - y = 0\nend"), "--time-limit", "1")
        self.assertIn("x and y", warning)
        self.assertEqual((self.answer()["bound"], self.answer()["unbounded_variables"]), (None, ["x", "y"]))

    def test_ctrl_c_writes_the_best_so_far(self) -> None:
        draw = random.Random(1)
        products = "\n".join(f"{draw.randint(-9, 9):+} x{i} * x{j}" for i in range(50) for j in range(i))
        bounds = "\n".join(f"0 <= x{i} <= 1" for i in range(50))
        model = self.model(f"Minimize\n[ {products} ] / 2\nBounds\n{bounds}\nEnd\n")
        with subprocess.Popen([PROGRAM, "optimize", model, "-o", self.output, "--threads", "1"], text=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, start_new_session=True) as solving:
            assert solving.stderr
            next(line for line in solving.stderr if "best" in line)
            os.killpg(solving.pid, signal.SIGINT)
            solving.communicate()
        self.assertEqual((solving.returncode, self.answer()["stopped_by"]), (0, "user"))
        self.assertLess(read_lp(model).violation(self.answer()["values"]), 1e-6)


if __name__ == "__main__":
    unittest.main()
