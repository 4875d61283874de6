"""Tries ./run in a copy of the checkout, with stand-ins for apt and CMake. The argument is the checkout."""
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(sys.argv.pop(1))
TOOLS = ["bash", "awk", "grep", "sed", "env", "dirname", "readlink", "mkdir", "rm", "nproc", "touch"]


class RunScript(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        self.bin = self.root / "bin"
        self.bin.mkdir()
        for tool in TOOLS:
            (self.bin / tool).symlink_to(shutil.which(tool) or tool)
        shutil.copy(CHECKOUT / "run", self.root)
        (self.root / "installer").mkdir()
        (self.root / "installer/packages.txt").write_text("compiler build\nplugins extra\n")
        self.stand_in("sudo", '"$@"')
        self.stand_in("dpkg-query", "echo installed bash")
        self.stand_in("apt-get", 'echo "apt-get $*" >>calls')
        self.stand_in("apt-cache", "true")
        self.stand_in("cmake", 'echo "cmake $*" >>calls; touch build/build.ninja')

    def stand_in(self, program: str, body: str) -> None:
        (self.bin / program).write_text(f"#!/bin/sh\n{body}\n")
        (self.bin / program).chmod(0o755)

    def run_script(self, command: str) -> subprocess.CompletedProcess[str]:
        (self.root / "calls").write_text("")
        return subprocess.run([self.root / "run", command], cwd=self.root, env={"PATH": str(self.bin)},
                              capture_output=True, text=True)

    def calls_of_a_build(self) -> str:
        self.assertEqual(self.run_script("build").returncode, 0)
        return (self.root / "calls").read_text()

    def assert_advice(self, command: str, words: str) -> None:
        done = self.run_script(command)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn(words, done.stderr.splitlines()[-1])

    def test_an_extra_package_is_left_out_where_the_release_has_none(self) -> None:
        self.assertIn("--no-install-recommends compiler\n", self.calls_of_a_build())

    def test_an_extra_package_is_installed_where_the_release_has_it(self) -> None:
        self.stand_in("apt-cache", "echo '        500 file:///packages stable/main amd64 Packages'")
        self.assertIn("--no-install-recommends compiler plugins\n", self.calls_of_a_build())

    def test_a_build_from_elsewhere_starts_afresh(self) -> None:
        self.assertIn("--fresh", self.calls_of_a_build())
        self.assertNotIn("--fresh", self.calls_of_a_build())
        (self.root / "build/origin").write_text("another system")
        self.assertIn("--fresh", self.calls_of_a_build())

    def test_a_failed_install_names_the_packages(self) -> None:
        self.stand_in("apt-get", "echo 'E: no' >&2; exit 100")
        self.assert_advice("build", "apt-get install compiler")

    def test_a_failed_configure_names_the_versions(self) -> None:
        self.stand_in("cmake", "echo 'CMake Error' >&2; exit 1")
        self.assert_advice("build", "CMake 3.25 and Qt 6.4")

    def test_a_system_without_apt_is_pointed_to_the_list(self) -> None:
        (self.bin / "apt-get").unlink()
        (self.bin / "cmake").unlink()
        self.assert_advice("build", "installer/packages.txt")

    def test_a_failed_compile_says_what_to_try(self) -> None:
        self.stand_in("cmake", 'test "$1" != --build')
        self.assert_advice("build", "CMAKE_BUILD_PARALLEL_LEVEL=1")

    def test_failed_tests_say_how_to_repeat_them(self) -> None:
        self.stand_in("ctest", "exit 8")
        self.assert_advice("test", "./run test --rerun-failed")


if __name__ == "__main__":
    unittest.main()
