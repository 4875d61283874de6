#!/usr/bin/env python3
"""Counts how many random plants with little slack get a schedule, and how soon.

    benchmarks/plants.py [--plants 1000] [--first 0] [--seconds 10] [--cli build/bin/blendwright-cli]

Each plant is built round a valid schedule by `generate --tight`. Its seed also sets its kind: half are odd, half have
logistics, a quarter have certified tanks and a quarter are driven by supply. They have 1 to 60 orders. Each solve has
one thread and is stopped at its first schedule. Times are processor seconds, so a busy machine hardly changes them.
"""
import argparse
import json
import os
import random
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Optional

SHARES = {"--odd": 0.5, "--logistics": 0.5, "--quality": 0.25, "--rundown": 0.25}
MOST_ORDERS = 60


def options_of(seed: int) -> list[str]:
    chance = random.Random(seed)
    orders = 1 + int(chance.random() * MOST_ORDERS)
    return [f"--seed={seed}", f"--orders={orders}", "--tight"] + [
        flag for flag, share in SHARES.items() if chance.random() < share]


def seconds_to_first(cli: str, scenario: Path, limit: int) -> Optional[float]:
    command = [cli, "solve", str(scenario), "--threads=1", "--time-limit=3600", "--events", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as solve:
        resource.prlimit(solve.pid, resource.RLIMIT_CPU, (limit, limit))
        found = False
        for line in solve.stdout or ():
            result = json.loads(line).get("result", {})
            if result.get("status") == "infeasible":
                raise SystemExit(f"{scenario} has a schedule, but was called infeasible")
            if found := "cost" in result:
                break
        os.kill(solve.pid, 9)
        usage = os.wait4(solve.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime if found else None


def report(kind: str, times: list[Optional[float]]) -> None:
    found = sorted(seconds for seconds in times if seconds is not None)
    if found:
        print(f"| {kind} | {len(times)} | {len(found)} | {statistics.median(found):.2f} s "
              f"| {found[len(found) * 9 // 10]:.2f} s |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--plants", type=int, default=1000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seconds", type=int, default=10)
    parser.add_argument("--cli", default="build/bin/blendwright-cli")
    arguments = parser.parse_args()
    times = {}
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(arguments.first, arguments.first + arguments.plants):
            scenario = Path(folder, f"plant-{seed}.json")
            subprocess.run([arguments.cli, "generate", *options_of(seed), "-o", scenario], check=True,
                           capture_output=True)
            times[seed] = seconds_to_first(arguments.cli, scenario, arguments.seconds)
            if times[seed] is None:
                print("no schedule: generate", *options_of(seed), flush=True)
    print("| kind | plants | with a schedule | median | nine in ten |\n|---|---|---|---|---|")
    report("all", list(times.values()))
    for flag in SHARES:
        report(f"`{flag}`", [seconds for seed, seconds in times.items() if flag in options_of(seed)])


if __name__ == "__main__":
    main()
