#!/usr/bin/env python3
"""Measure the marginal values of scenario files, and print how soon the first and the last came.

The exit code is 1 if a scenario's values are not complete.
"""
import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path

COLUMNS = ["scenario", "trials", "first value s", "all values s", "CPU s"]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="+", type=Path)
    parser.add_argument("--threads", default="0", help="default: every core")
    parser.add_argument("--cli", type=Path, default=Path(__file__).parent.parent / "build/bin/blendwright-cli")
    return parser.parse_args()


def cpu_seconds() -> float:
    return os.times().children_user + os.times().children_system


def measure(command: list[str]) -> list[str] | None:
    started, cpu_before = time.monotonic(), cpu_seconds()
    first, trials, complete = None, 0, False
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        for line in child.stdout or []:
            event = json.loads(line)
            trials, complete = event.get("trials", trials), event["answer"]["complete"]
            if first is None and event.get("done") != 0:
                first = time.monotonic() - started
    seconds = [first, time.monotonic() - started, cpu_seconds() - cpu_before]
    return [str(trials), *(f"{figure:.1f}" for figure in seconds)] if complete else None


def main() -> int:
    args = arguments()
    faults = []
    print("| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
    for path in args.scenarios:
        figures = measure([str(args.cli), "marginals", str(path), "--events", "--threads", args.threads])
        if figures:
            print("| " + " | ".join([path.stem, *figures]) + " |", flush=True)
        else:
            faults.append(f"{path}: the values are not complete")
    print("\n".join(faults), file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
