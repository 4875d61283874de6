"""Run .ci/layers on small made-up trees."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECK = Path(__file__).resolve().parents[2] / ".ci/layers"
SOUND_TREE = {
    "ui/CMakeLists.txt": "ui_part(common FOLDERS common USES plant)\n"
                         "ui_part(ui\n    FOLDERS window/workbench window/commands\n    USES common)\n",
    "ui/main.cpp": '#include "ui/window/commands/a.h"',
    "ui/window/commands/a.h": '#include "ui/window/workbench/a.h"\n#include "ui/common/a.h"\n#include <vector>',
    "solver/scheduling/CMakeLists.txt": 'set(scheduling_folders common "search bound" methods)',
    "solver/scheduling/bound/a.h": '#include "scheduling/common/a.h"\n#include "scheduling/bound/tree/a.h"',
    "solver/scheduling/methods/a.h": '#include "scheduling/search/a.h"\n#include "plant/scenario.h"',
}


def check(changes: dict[str, str]) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as root:
        for name, text in (SOUND_TREE | changes).items():
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).write_text(text, encoding="utf-8")
        return subprocess.run([sys.executable, CHECK, root], capture_output=True, text=True)


class LayersTest(unittest.TestCase):
    def assert_refused(self, name: str, text: str, cause: str) -> None:
        done = check({name: text})
        self.assertEqual((done.returncode, len(done.stderr.splitlines())), (1, 1), done.stderr)
        self.assertIn(f"{name}: {cause}", done.stderr)

    def test_includes_that_point_down_pass(self) -> None:
        done = check({})
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_an_include_that_points_up_is_refused(self) -> None:
        self.assert_refused("ui/window/workbench/b.cpp", '#include "ui/window/commands/a.h"',
                            "window/workbench must not include window/commands/a.h")
        self.assert_refused("solver/scheduling/common/b.cpp", '#include "scheduling/methods/a.h"',
                            "common must not include methods/a.h")

    def test_folders_side_by_side_may_not_include_each_other(self) -> None:
        self.assert_refused("solver/scheduling/bound/b.cpp", '#include "scheduling/search/a.h"',
                            "bound must not include search/a.h")
        for header in ("scheduling/bound/a.h", "../bound/a.h"):
            self.assert_refused("solver/scheduling/search/b.cpp", f'#include "{header}"',
                                "search must not include bound/a.h")

    def test_a_source_outside_the_folders_is_refused(self) -> None:
        for name in ("solver/scheduling/solve.h", "solver/scheduling/extra/b.cpp", "ui/window/b.cpp"):
            self.assert_refused(name, "", "lies outside")

    def test_a_missing_order_is_refused(self) -> None:
        for name in ("solver/scheduling/CMakeLists.txt", "ui/CMakeLists.txt"):
            self.assert_refused(name, "# set(scheduling_folders common)", "the order of its folders is missing")


if __name__ == "__main__":
    unittest.main()
