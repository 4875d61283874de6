#!/usr/bin/env python3
"""Play a planner's mornings on a scenario, and print how soon each has a schedule and how much of its day is kept.

Each morning rolls yesterday's schedule forward by a day, misreads every gauge a little, lets the components' analyses
drift, adds a few orders, and solves with the next day firm. The exit code is 1 if a morning has no valid schedule.
"""
import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

Json = dict[str, Any]
COLUMNS = ["morning", "orders", "first s", "s", "runs kept", "lifts kept", "longest move h", "cost"]
DAY = 24
KEPT_WITHIN_HOURS = 1
OCTANE_DRIFT = 0.2
RELATIVE_DRIFT = 0.01
MOST_NEW_ORDERS = 3
NEW_ORDER_SHARE = 0.5  # of the median order
NOTICE_HOURS = (12, 120)


def read(path: Path) -> Json:
    content: Json = json.loads(path.read_text(encoding="utf-8"))
    return content


def misread_gauges(plant: Json, error: float, dice: random.Random) -> None:
    for vessel in plant["components"] + plant["tanks"]:
        vessel["initial"] *= 1 + dice.uniform(-error, error)


def empty_swinging_tanks(plant: Json, planned: Json, rest: Json) -> None:
    """As New day does, takes a tank as empty if it was to be so, and is next filled with another grade."""
    for tank, plan in zip(plant["tanks"], planned["tanks"]):
        fills = sorted((run["start"], run["grade"]) for run in rest["blends"] if run.get("tank") == tank["name"])
        if plan["initial"] <= plan.get("min", 0) and any(grade != tank.get("initial_grade") for _, grade in fills[:1]):
            tank["initial"] = min(tank["initial"], plan.get("min", 0))


def drift_analyses(plant: Json, dice: random.Random) -> None:
    """Each component's analyses, the present one and those to come, move together."""
    rules = {item["name"]: item.get("rule", "volume") for item in plant["properties"]}
    for component in plant["components"]:
        octane = dice.uniform(-OCTANE_DRIFT, OCTANE_DRIFT)
        factors = {name: 1 + dice.uniform(-RELATIVE_DRIFT, RELATIVE_DRIFT) for name in rules}
        for step in component["quality"]:
            for name, value in step["values"].items():
                if rules[name] in ("rt70", "rbn"):
                    step["values"][name] = value + octane
                elif rules[name] in ("power", "weight"):
                    step["values"][name] = value * factors[name]


def add_orders(plant: Json, morning: int, dice: random.Random) -> None:
    """Smaller copies of the orders that there are, which must be served in full."""
    patterns = list(plant["orders"])
    for number in range(dice.randint(1, MOST_NEW_ORDERS) if patterns else 0):
        pattern = dice.choice(patterns)
        opens = round(dice.uniform(*NOTICE_HOURS))
        if opens + 2 * DAY < plant["horizon"]:
            plant["orders"].append({
                "name": f"New {morning}.{number + 1}", "earliest": opens, "due": opens + DAY,
                "quantity": NEW_ORDER_SHARE * statistics.median(order["quantity"] for order in patterns),
                **{key: pattern[key] for key in ("grade", "max_rate", "demurrage", "outlet") if key in pattern}})


def moves(before: list[Json], after: list[Json]) -> list[float]:
    """For each record of the first day, the hours by which it starts or ends otherwise. Infinity if it is gone."""
    def hours(old: Json, new: Json) -> float:
        same = all(old.get(key) == new.get(key) for key in ("blender", "grade", "tank", "order"))
        return float(max(abs(old["start"] - new["start"]), abs(old["end"] - new["end"]))) if same else float("inf")
    return [min((hours(old, new) for new in after), default=float("inf")) for old in before if old["start"] < DAY]


def kept(hours: list[float]) -> str:
    return f"{sum(move <= KEPT_WITHIN_HOURS for move in hours)} of {len(hours)}"


def play(args: argparse.Namespace, folder: Path) -> int:
    def run(*words: object) -> int:
        return subprocess.run([args.cli, *map(str, words)], capture_output=True, check=False).returncode

    dice = random.Random(args.seed)
    scenario, schedule = args.scenario, args.first or folder / "result-0.json"
    options = ["--seed", args.seed, *(["--threads", args.threads] if args.threads else []), "--tidy"]
    if not args.first and run("solve", scenario, "-o", schedule, "--time-limit", args.first_limit, *options) != 0:
        sys.exit(f"{scenario}: there is no schedule to begin from")
    print("| " + " | ".join(COLUMNS) + " |\n" + "|---" * len(COLUMNS) + "|")
    all_runs: list[float] = []
    all_lifts: list[float] = []
    for morning in range(1, args.mornings + 1):
        today, rest, solved = (folder / f"{name}-{morning}.json" for name in ("scenario", "rest", "result"))
        if run("roll", scenario, schedule, "--to", DAY, "-o", today, "--rest", rest) != 0:
            sys.exit(f"morning {morning}: {schedule} could not be rolled")
        plant = read(today)
        misread_gauges(plant, args.gauge_error, dice)
        if not args.raw_gauges:
            empty_swinging_tanks(plant, read(today), read(rest))
        drift_analyses(plant, dice)
        add_orders(plant, morning, dice)
        plant["version"] = 2  # a gauge may now be outside its limits
        today.write_text(json.dumps(plant), encoding="utf-8")
        began = time.monotonic()
        code = run("solve", today, "-o", solved, "--start", rest, "--firm-until", DAY, "--time-limit", args.time_limit,
                   *options)
        seconds = time.monotonic() - began
        if code != 0 or run("check", today, solved) != 0:
            print(f"morning {morning}: no valid schedule; solve ended with the exit code {code}", file=sys.stderr)
            return 1
        result = read(solved)
        runs, lifts = (moves(read(rest)[records], result[records]) for records in ("blends", "deliveries"))
        first = next(point["seconds"] for point in result["trace"] if point["upper"] is not None)
        print(f"| {morning} | {len(plant['orders'])} | {first:.2f} | {seconds:.2f} | {kept(runs)} | {kept(lifts)} "
              f"| {max(runs + lifts, default=0):.2f} | {result['cost']['total']:.1f} |", flush=True)
        all_runs += runs
        all_lifts += lifts
        scenario, schedule = today, solved
    print(f"\nKept to within an hour: {kept(all_runs)} runs, and {kept(all_lifts)} lifts.")
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario", type=Path)
    parser.add_argument("--mornings", type=int, default=14)
    parser.add_argument("--gauge-error", type=float, default=0.02, help="the most, as a share of the level")
    parser.add_argument("--raw-gauges", action="store_true", help="leave a hair in a tank that is to change its grade")
    parser.add_argument("--time-limit", default="2", help="of each morning's solve")
    parser.add_argument("--first-limit", default="20", help="of the solve from nothing that the mornings begin from")
    parser.add_argument("--first", type=Path, metavar="RESULT.json", help="begin from this schedule instead")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", help="default: every core")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep each morning's files here")
    parser.add_argument("--cli", type=Path, default=Path(__file__).parent.parent / "build/bin/blendwright-cli")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        return play(args, folder)


if __name__ == "__main__":
    sys.exit(main())
