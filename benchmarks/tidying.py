#!/usr/bin/env python3
"""Solve scenario files with --tidy, and print what that cost and how much of each schedule is round.

The figures are worked out from the result files. The exit code is 1 if a result fails `blendwright-cli check`.
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
from datetime import datetime
from pathlib import Path
from typing import Any

Json = dict[str, Any]
COLUMNS = ["scenario", "seed", "cost", "tidying %", "round recipes", "round times", "least share %", "seconds"]


def is_multiple(value: float, step: float) -> bool:
    return abs(math.remainder(value, step)) < 1e-5 * step


def shares_of(blend: Json) -> list[float]:
    total = sum(blend["components"].values())
    return [quantity / total for quantity in blend["components"].values() if quantity > 0]


def figures(scenario: Json, result: Json) -> list[str]:
    start = datetime.fromisoformat(scenario.get("start") or "2000-01-01")
    minutes = [60 * record[edge] + start.minute + start.second / 60
               for record in result["blends"] + result["deliveries"] for edge in ("start", "end")]
    recipes = [shares_of(blend) for blend in result["blends"]]
    total, added = result["cost"]["total"], result["tidying_cost"]
    return [f"{total:.1f}", f"{100 * added / (abs(total - added) or 1):.3f}",
            f"{sum(all(is_multiple(share, 0.001) for share in recipe) for recipe in recipes)} of {len(recipes)}",
            f"{sum(is_multiple(minute, 5) for minute in minutes)} of {len(minutes)}",
            f"{100 * min((min(recipe) for recipe in recipes), default=1):.1f}", f"{result['seconds']:.1f}"]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="+", type=Path, help="JSON scenarios")
    parser.add_argument("--seeds", nargs="+", default=["1"])
    parser.add_argument("--time-limit", default="5")
    parser.add_argument("--threads", default="0", help="default: every core")
    parser.add_argument("--cli", type=Path, default=Path(__file__).parent.parent / "build/bin/blendwright-cli")
    return parser.parse_args()


def main() -> int:
    args = arguments()
    faults = []
    print("| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch) / "result.json"
        for path in args.scenarios:
            for seed in args.seeds:
                solve = [args.cli, "solve", path, "-o", output, "--tidy", "--quiet", "--seed", seed,
                         "--time-limit", args.time_limit, "--threads", args.threads]
                if any(subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode != 0
                       for command in (solve, [args.cli, "check", path, output])):
                    faults.append(f"{path}, seed {seed}: no valid schedule")
                    continue
                scenario, result = (json.loads(file.read_text(encoding="utf-8")) for file in (path, output))
                print("| " + " | ".join([path.stem, seed, *figures(scenario, result)]) + " |", flush=True)
    print("\n".join(faults), file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
