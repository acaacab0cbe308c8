"""Runs SyGuS suites by syngar and by other solvers, as whole processes, and checks every answer of syngar's.

Usage: bench_sygus.py SYNGAR TASKS [--suites …] [--solvers …] [--keep FILE]
"""
import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from sygus_check import UNDECIDED, answer_in, fault, size

LIMIT = 10  # seconds for one file
SUITES = ["deobfuscation", "circuits", "conditionals", "bit-tricks", "sygus-2017"]
OURS = {"syngar": [], "refinement alone": ["--back", "no"], "working back alone": ["--engine", "cfta", "--back", "yes"]}
SOLVERS = [*OURS, "CVC4", "cvc5", "lookup"]


class Result(NamedTuple):
    verdict: str  # solved, infeasible or fail
    seconds: float
    size: int


def command_of(solver: str, syngar: Path, lookup: Path, path: Path) -> list[str | Path] | None:
    """Nothing, if the solver does not read the file."""
    is_version_2 = "(_ BitVec" in path.read_text()
    if solver in OURS:
        return [syngar, "sygus", path, "--timeout", f"{LIMIT}s", *OURS[solver]]
    if solver == "CVC4":
        return ["cvc4", "--lang=sygus2" if is_version_2 else "--lang=sygus1", path]
    if solver == "cvc5":
        return ["cvc5", "--lang=sygus2", path] if is_version_2 else None
    return [lookup, path] if path.parent.name == "deobfuscation" else None


def solve(solver: str, command: list[str | Path], path: Path) -> Result:
    start = time.perf_counter()
    try:
        output = subprocess.run(command, capture_output=True, text=True, timeout=LIMIT, check=False).stdout
    except subprocess.TimeoutExpired:
        output = ""
    seconds, answer = time.perf_counter() - start, answer_in(output)
    if answer and solver in OURS and (wrong := fault(path.read_text(), answer)):
        if wrong == UNDECIDED:
            print(f"{path.stem}: {wrong} on the answer of {solver}, so it does not count")
            return Result("fail", seconds, 0)
        raise SystemExit(f"{solver} is wrong on {path}: {wrong}")
    if answer or solver == "lookup" and output:
        return Result("solved", seconds, size(answer[4]) if answer else 0)
    return Result("infeasible" if output.strip() == "infeasible" else "fail", seconds, 0)


def report(suite: str, solver: str, theirs: dict[str, Result], ours: dict[str, Result]) -> None:
    verdicts = [result.verdict for result in theirs.values()]
    print(f"{suite}, {solver}: of {len(verdicts)}, {verdicts.count('solved')} solved and {verdicts.count('infeasible')} infeasible,",
          f"in {sum(result.seconds for result in theirs.values() if result.verdict != 'fail'):.1f} s", end="")
    if clash := [name for name, result in theirs.items() if name in ours and {result.verdict, ours[name].verdict} == {"solved", "infeasible"}]:
        raise SystemExit(f"\n{solver} and syngar disagree on {clash}")
    both = [(ours[name], result) for name, result in theirs.items() if name in ours and result.verdict == ours[name].verdict == "solved"]
    if both and solver != "syngar":
        seconds, sizes = ([total(getattr(pair[i], key) for pair in both) for i in (0, 1)] for total, key in ((sum, "seconds"), (statistics.median, "size")))
        print(f"; on the {len(both)} that syngar solves too, {seconds[1]:.1f} s against {seconds[0]:.1f} s,",
              f"ahead on {sum(b.seconds < a.seconds for a, b in both)}, and a median size of {sizes[1]:g} against {sizes[0]:g}", end="")
    if solver == "syngar":
        print("; it fails on", *[name for name, result in theirs.items() if result.verdict == "fail"] or ["none"], end="")
    print(flush=True)


def compare(syngar: Path, tasks: Path, suites: list[str], solvers: list[str], keep: Path | None = None) -> None:
    kept = json.loads(keep.read_text()) if keep and keep.exists() else {}
    with tempfile.TemporaryDirectory() as folder:
        lookup = Path(folder, "lookup")
        subprocess.run(["go", "build", "-o", lookup, "."], cwd=tasks.parent / "sygus" / "lookup", check=True)
        for suite in suites:
            paths = sorted((tasks / suite if suite == "sygus-2017" else tasks.parent / "sygus" / suite).glob("*.sl"))
            results: dict[str, dict[str, Result]] = {}
            for solver in solvers:
                key, commands = f"{suite} {solver}", {path: command_of(solver, syngar, lookup, path) for path in paths}
                if solver in OURS or key not in kept:
                    kept[key] = {path.stem: solve(solver, command, path) for path, command in commands.items() if command}
                results[solver] = {name: Result(*result) for name, result in kept[key].items()}
                if results[solver]:
                    report(suite, solver, results[solver], results.get("syngar", {}))
                if keep:
                    keep.write_text(json.dumps(kept))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("syngar", type=Path)
    parser.add_argument("tasks", type=Path)
    parser.add_argument("--suites", nargs="+", default=SUITES, choices=SUITES)
    parser.add_argument("--solvers", nargs="+", default=SOLVERS, choices=SOLVERS)
    parser.add_argument("--keep", type=Path, help="a file that keeps the other solvers' results, so that they are run only once")
    args = parser.parse_args()
    compare(args.syngar.resolve(), args.tasks, args.suites, args.solvers, args.keep)


if __name__ == "__main__":
    main()
