#!/usr/bin/env python3
"""Solve scenario files with several seeds and methods, check every result, and print a table.

A reference table with the columns name and known_cost adds the time at which that cost was matched. The exit code
is 1 if a result fails `blendwright-cli check` or a bound is above a known cost.
"""
import argparse
import csv
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

Point = dict[str, Any]
COLUMNS = ["scenario", "orders", "method", "seed", "first s", "known s", "1% s", "cost 1 s", "cost 10 s", "cost 60 s",
           "cost", "bound", "gap %", "s", "MB", "first bound s"]


@dataclass
class Run:
    result: dict[str, Any]
    seconds: float
    megabytes: float
    valid: bool


def resident_megabytes(process: int) -> float:
    """Of a process and its workers together."""
    try:
        status = Path(f"/proc/{process}/status").read_text()
        children = " ".join(task.read_text() for task in Path(f"/proc/{process}/task").glob("*/children"))
    except OSError:
        return 0.0
    own = sum(int(line.split()[1]) for line in status.splitlines() if line.startswith("VmRSS")) / 1024
    return own + sum(resident_megabytes(int(child)) for child in children.split())


def solve(cli: Path, scenario: Path, output: Path, options: list[str]) -> Run:
    began = time.monotonic()
    peak = 0.0
    with subprocess.Popen([cli, "solve", scenario, "-o", output, "--quiet", *options],
                          stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, resident_megabytes(process.pid))
            time.sleep(0.05)
    seconds = time.monotonic() - began
    if process.returncode not in (0, 3, 4):
        sys.exit(f"{scenario}: solve ended with the exit code {process.returncode}")
    result = json.loads(output.read_text(encoding="utf-8"))
    valid = "cost" not in result or subprocess.run([cli, "check", scenario, output],
                                                   stdout=subprocess.DEVNULL, check=False).returncode == 0
    return Run(result, seconds, peak, valid)


def shown(value: float | None, digits: int = 2) -> str:
    return "-" if value is None else f"{value:.{digits}f}"


def figures(run: Run, known: float | None) -> list[str]:
    trace = [point for point in run.result["trace"] if point["upper"] is not None]

    def first(reached: Callable[[Point], bool]) -> str:
        return shown(next((point["seconds"] for point in trace if reached(point)), None))

    def cost_at(seconds: float) -> str:
        return shown(min((point["upper"] for point in trace if point["seconds"] <= seconds), default=None), 1)

    gap = run.result["gap"]
    return [first(lambda point: True),
            first(lambda point: known is not None and point["upper"] <= known + 1e-3),
            first(lambda point: point["lower"] is not None
                  and point["upper"] - point["lower"] <= 0.01 * abs(point["lower"])),
            cost_at(1), cost_at(10), cost_at(60), shown(run.result.get("cost", {}).get("total"), 1),
            shown(run.result["bound"], 1), shown(None if gap is None else 100 * gap, 3), shown(run.seconds, 1),
            shown(run.megabytes, 0),
            shown(next((point["seconds"] for point in run.result["trace"] if point["lower"] is not None), None))]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*", type=Path, help="JSON scenarios")
    parser.add_argument("--generate", nargs="+", type=int, default=[], metavar="ORDERS",
                        help="also a generated scenario of each size")
    parser.add_argument("--logistics", action="store_true",
                        help="generate them with the rules of logistics")
    parser.add_argument("--plants", type=int, default=1, help="how many of each size to generate")
    parser.add_argument("--reference", type=Path)
    parser.add_argument("--seeds", nargs="+", type=int, default=[1])
    parser.add_argument("--methods", nargs="+", default=["auto", "pmcr", "nmdt"], choices=["auto", "pmcr", "nmdt"])
    parser.add_argument("--time-limit", default="60")
    parser.add_argument("--gap", default="0.0001")
    parser.add_argument("--threads", help="default: every core")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the results here")
    parser.add_argument("--cli", type=Path, default=Path(__file__).parent.parent / "build/bin/blendwright-cli")
    return parser.parse_args()


def benchmark(args: argparse.Namespace, scenario: Path, known: float | None, folder: Path) -> list[str]:
    faults = []
    orders = len(json.loads(scenario.read_text(encoding="utf-8"))["orders"])
    common = ["--time-limit", args.time_limit, "--gap", args.gap]
    common += ["--threads", args.threads] if args.threads else []
    for method in args.methods:
        for seed in args.seeds:
            label = f"{scenario.stem}-{method}-{seed}"
            run = solve(args.cli, scenario, folder / f"{label}.json",
                        ["--method", method, "--seed", str(seed), *common])
            print("| " + " | ".join([scenario.stem, str(orders), method, str(seed), *figures(run, known)]) + " |",
                  flush=True)
            if not run.valid:
                faults.append(f"{label}: the result fails the check")
            bound = float("inf") if run.result["status"] == "infeasible" else run.result["bound"]
            if known is not None and bound is not None and run.result["bound_scope"] == "all_schedules" \
                    and bound > known + 1e-5 * abs(known):
                faults.append(f"{label}: the bound is above a known cost")
    return faults


def main() -> int:
    args = arguments()
    known: dict[str, float] = {}
    if args.reference:
        with args.reference.open(encoding="utf-8-sig", newline="") as table:
            known = {row["name"]: float(row["known_cost"]) for row in csv.DictReader(table)}
    faults = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        scenarios = list(args.scenarios)
        for orders in args.generate:
            for seed in range(1, args.plants + 1):
                scenarios.append(folder / f"generated-{orders}-{seed}.json")
                subprocess.run([args.cli, "generate", "--orders", str(orders), "--seed", str(seed),
                                *(["--logistics"] if args.logistics else []), "-o", scenarios[-1]],
                               stdout=subprocess.DEVNULL, check=True)
        print("| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
        for scenario in scenarios:
            faults += benchmark(args, scenario, known.get(scenario.stem), folder)
    print("\n".join(faults), file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
