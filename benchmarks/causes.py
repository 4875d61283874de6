#!/usr/bin/env python3
"""Slips the decimal point of one figure at a time, and counts how often `solve` then names that figure first.

    benchmarks/causes.py samples/*.json [--cases 20] [--seed 1] [--cli build/bin/blendwright-cli]

Only slips that are proved to leave no schedule count. The kinds of field take turns.
"""
import argparse
import copy
import json
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator

TABLES = ("orders", "grades", "components", "tanks", "blenders", "trades")
NO_LIMITS = {"cost", "price", "demurrage", "run_cost", "changeover_cost", "from", "to", "due", "earliest"}
FACTORS = (10, 10, 0.1, 0.1, 100, 0.01)
MOST_TRIES_PER_CASE = 25
INFEASIBLE = 3
UNTIL_SETTLED = ("--threads=1", "--gap=1", "--work-limit=1")

Steps = tuple[Any, ...]


def figures(node: Any, steps: Steps) -> Iterator[Steps]:
    if isinstance(node, (dict, list)):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            if key not in NO_LIMITS:
                yield from figures(child, steps + (key,))
    elif isinstance(node, (int, float)) and not isinstance(node, bool) and node != 0:
        yield steps


def slipped(scenario: Any, steps: Steps, factor: float) -> Any:
    node = changed = copy.deepcopy(scenario)
    for step in steps[:-1]:
        node = node[step]
    node[steps[-1]] = float(f"{node[steps[-1]] * factor:.12g}")
    return changed


def measure(path: Path, arguments: argparse.Namespace, folder: Path) -> None:
    scenario = json.loads(path.read_text(encoding="utf-8"))
    kinds: dict[Steps, list[Steps]] = {}
    for table in TABLES:
        for steps in figures(scenario.get(table, []), (table,)):
            kinds.setdefault((table, steps[2]), []).append(steps)
    chance = random.Random(arguments.seed)
    slips = {(steps, factor) for kind in kinds.values() for steps in kind for factor in FACTORS}
    ranks: list[int] = []
    seconds = []
    confirmed = 0
    for turn in range(MOST_TRIES_PER_CASE * arguments.cases):
        steps, factor = chance.choice(list(kinds.values())[turn % len(kinds)]), chance.choice(FACTORS)
        if len(ranks) == arguments.cases or (steps, factor) not in slips:
            continue
        slips.remove((steps, factor))
        (folder / "s.json").write_text(json.dumps(slipped(scenario, steps, factor)), encoding="utf-8")
        begun = time.monotonic()
        command = [arguments.cli, "solve", folder / "s.json", "-o", folder / "r.json", *UNTIL_SETTLED]
        if subprocess.run(command, capture_output=True, check=False).returncode != INFEASIBLE:
            continue
        seconds.append(time.monotonic() - begun)
        reasons = json.loads((folder / "r.json").read_text(encoding="utf-8"))["reasons"]
        cures = [reason["cure"] for reason in reasons if "cure" in reason]
        place = (steps[0], scenario[steps[0]][steps[1]]["name"], [str(step) for step in steps[2:]])
        named = [(cure["table"], cure["item"], cure["path"]) for cure in cures]
        ranks.append(named.index(place) + 1 if place in named else 0)
        confirmed += bool(cures and cures[0]["confirmed"])
        if ranks[-1] != 1:
            print(f"  {place} times {factor} has place {ranks[-1] or 'none'}, after: {reasons[0]['text']}")
    if ranks:
        print(f"{path.stem}: {len(ranks)} slips, {ranks.count(1)} named first, {len(ranks) - ranks.count(0)} named, "
              f"{confirmed} first cures confirmed; median {statistics.median(seconds):.1f} s, "
              f"longest {max(seconds):.1f} s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenarios", nargs="+", type=Path)
    parser.add_argument("--cases", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cli", default="build/bin/blendwright-cli")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for path in arguments.scenarios:
            measure(path, arguments, Path(folder))


if __name__ == "__main__":
    main()
