"""Reproduces the figures of docs/benchmarks.md, on Linux.

Usage: bench.py TASKS [SECTION...], where TASKS holds blaze-matrix, forum-tensor and sygus-2017,
and has the folders dsls, structures, requests and sygus beside it.
"""
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, NamedTuple

import bench_sygus

NUMPY_PYTHON = "/usr/bin/python3" if Path("/usr/bin/python3").exists() else sys.executable  # where Debian installs NumPy
LIMIT = 10  # seconds for one search
DSL_LIMIT = 20
ABSTRACTION = "feature|predicate|transformer|initial|infer"  # the declarations that are no grammar


class Process(NamedTuple):
    output: str
    seconds: float
    megabytes: float


def run(*command: Any, limit: float = 3600) -> Process:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as child:
        timer = threading.Timer(limit, child.kill)
        timer.start()
        output = child.stdout.read() if child.stdout else ""
        usage = os.wait4(child.pid, 0)[2]
        seconds = time.perf_counter() - start
        timer.cancel()
    return Process(output, seconds, usage.ru_maxrss / 1024)


def engines(syngar: Path, tasks: Path) -> None:
    """Search time alone, by syngar bench."""
    variants = ["--engine syngar", "--engine cfta", "--engine enum", "--refine paper", "--ops paper"]
    tensors: dict[str, list[Any]] = {variant: [] for variant in variants}
    for suite in ["blaze-matrix", "forum-tensor", "sygus-2017"]:
        language = [] if suite == "sygus-2017" else ["--ops", "paper"]
        for variant in variants:
            if variant == "--refine paper" and suite != "blaze-matrix" or variant == "--ops paper" and language:
                continue
            table = json.loads(run(syngar, "bench", tasks / suite, "--json", "--timeout", f"{LIMIT}s", *language, *variant.split()).output)
            rows = table["tasks"]
            worst = max(rows, key=lambda row: row["seconds"])
            limited = sum(row["status"] in ("timeout", "memory") for row in rows)
            print(f"{suite} {variant}: {table['solved']} of {len(rows)} solved, {limited} at a limit, {table['seconds']:.4f} s in all;",
                  f"median {1000 * table['median']['seconds']:.2f} ms and {table['median']['iterations']} iterations;",
                  f"worst {worst['seconds']:.4f} s ({worst['task']})")
            if suite != "sygus-2017":
                tensors[variant].append(table)
    ours, enum = ([row for table in tensors[variant] for row in table["tasks"]] for variant in (variants[0], variants[2]))
    totals = [sum(table["seconds"] for table in tensors[variant]) for variant in (variants[0], variants[2])]
    searched = [(a, b) for a, b in zip(ours, enum) if a["iterations"] > 0]
    print(f"both tensor suites: enum takes {totals[1] / totals[0]:.0f} times as long;",
          f"{sum(row['seconds'] for row in enum) / totals[0]:.0f} times, counting only the time spent;",
          f"median ratio {statistics.median(b['seconds'] / a['seconds'] for a, b in searched):.1f};",
          f"enum is ahead on {sum(b['seconds'] < a['seconds'] for a, b in searched)} of {len(searched)};",
          f"median iterations {statistics.median(a['iterations'] for a, _ in searched)}")


def scripted(tasks: Path) -> list[tuple[Path, str]]:
    """The tasks of users' DSLs, each with its script."""
    paths = sorted(path for folder in ("dsls", "structures") for path in (tasks.parent / folder).glob("*.json"))
    return [(path, (path.parent / json.loads(path.read_text())["domain"]).read_text()) for path in paths]


def ignoring(calls: str, script: str) -> str:
    return "def ignored(*args, **kwargs): pass\n" + re.sub(rf"\b({calls})\(", "ignored(", script) + "\n"


def plain_seconds() -> dict[str, float]:
    """What a plain enumerator in Go takes for each words task."""
    command = ["go", "test", "-run", "^$", "-bench", "Plain", "-benchtime", "1x", "./domains/script"]
    return {name: float(ns) / 1e9 for name, ns in re.findall(r"BenchmarkPlain/(words-\d+)\S*\s+1\s+(\d+) ns/op", run(*command).output)}


def dsls(syngar: Path, tasks: Path) -> None:
    """Users' DSLs against enum, with their abstractions and with those removed."""
    def bench(path: Path, *flags: Any) -> Any:
        table = json.loads(run(syngar, "bench", path, "--json", "--timeout", f"{DSL_LIMIT}s", *flags).output)
        return {**table["tasks"][0], "seconds": table["seconds"]}

    def best(path: Path, *flags: Any) -> Any:
        first = bench(path, *flags)
        rows = [first] + [bench(path, *flags) for _ in range(2 if first["seconds"] < 0.5 else 0)]
        return min(rows, key=lambda row: row["seconds"])

    def without(script: str, calls: str, last_line: str = "") -> Path:
        changed = syngar.with_name("changed.star")
        changed.write_text(ignoring(calls, script) + last_line)
        return changed

    rows, inferred = {}, {}
    for path, script in scripted(tasks):
        if path.stem.startswith(("words", "gates")):
            inferred[path.stem] = best(path, "--domain", without(script, "transformer", "infer()"))
        bare = without(script, ABSTRACTION)
        ours, enum = best(path), best(path, "--engine", "enum")
        rows[path.stem] = ours, enum, best(path, "--domain", bare) if enum["status"] == "solved" else None
        print(path.stem, *(f"{name} {row['status']} {row['seconds']:.3f} s" + (" widened" if row["widened"] else "") + ";"
                           for name, row in zip(["syngar", "enum", "bare"], rows[path.stem]) if row), flush=True)
    for family in sorted({name.split("-")[0] for name in rows}):
        group = [row for name, row in rows.items() if name.startswith(family + "-")]
        seconds, solved = ([sum(measure(row[i]) for row in group) for i in (0, 1)]
                           for measure in (lambda r: r["seconds"], lambda r: r["status"] == "solved"))
        print(f"{family}: of {len(group)}, syngar solves {solved[0]} in {seconds[0]:.2f} s and enum {solved[1]} in {seconds[1]:.2f} s:",
              f"{seconds[1] / seconds[0]:.1f} times; {sum(row[0]['widened'] for row in group)} widened")
    print(f"words and gates with infer(): {sum(row['seconds'] for row in inferred.values()):.2f} s,",
          f"against {sum(rows[name][0]['seconds'] for name in inferred):.2f} s;",
          f"at worst {max(row['seconds'] / rows[name][0]['seconds'] for name, row in inferred.items()):.2f} times;",
          f"{sum(row['size'] == rows[name][0]['size'] for name, row in inferred.items())} of {len(inferred)} of the same size")
    for i, kind in (0, "with"), (2, "without"):
        pairs = {name: (row[i]["seconds"], row[1]["seconds"]) for name, row in rows.items() if row[2]}
        share = {name: ours / (2 * enum + 0.05) for name, (ours, enum) in pairs.items()}
        worst = max(share, key=lambda name: share[name])
        print(f"{kind} the abstraction, {sum(s <= 1 for s in share.values())} of {len(share)} take at most twice enum's time and 50 ms;",
              f"the closest is {worst}, {pairs[worst][0]:.3f} s against {pairs[worst][1]:.3f} s")
    plain = plain_seconds()
    for label, names in ("all", list(plain)), ("the four smallest", sorted(plain, key=lambda name: plain[name])[:4]):
        print(f"words, {label}: a plain enumerator {sum(plain[name] for name in names):.2f} s,",
              *(f"{engine} {sum(rows[name][i]['seconds'] for name in names):.2f} s" for i, engine in enumerate(["syngar", "enum"])))


def suggest(syngar: Path, tasks: Path) -> None:
    """From a grammar alone: what suggest takes, and the search with its lines against enum."""
    script_file, task_file, cell = (syngar.with_name(name) for name in ("suggested.star", "suggested.json", "suggested.syn"))
    totals: dict[str, list[float]] = {}
    for path, script in scripted(tasks):
        family = path.stem.split("-")[0]
        if family not in ("words", "gates", "poly", "grids", "tables", "lambdas"):
            continue
        script_file.write_text(ignoring(ABSTRACTION, script))
        task_file.write_text(json.dumps({**json.loads(path.read_text()), "domain": script_file.name}))
        cell.write_text(f'load("{task_file}");\nsuggest')
        asked = run(syngar, "run", cell)
        lines = re.findall(r"^\s*((?:feature|infer)\(.*)$", asked.output, re.MULTILINE)
        script_file.write_text(ignoring(ABSTRACTION, script) + "\n".join(lines))
        ours, enum = (json.loads(run(syngar, "bench", task_file, "--json", "--timeout", f"{DSL_LIMIT}s", "--engine", engine).output)["seconds"]
                      for engine in ("syngar", "enum"))
        print(f"{path.stem}: {len(lines)} lines in {asked.seconds:.1f} s; syngar {ours:.3f} s, enum {enum:.3f} s", flush=True)
        total = totals.setdefault(family, [0, 0, 0])
        total[:] = total[0] + ours, total[1] + enum, max(total[2], asked.seconds)
    for family, (ours, enum, slowest) in totals.items():
        print(f"{family}: {enum / ours:.1f} times as fast as enum; suggest takes at most {slowest:.0f} s")


def wide(syngar: Path, tasks: Path) -> None:
    """The engines on wide-array with its checks as second examples, and whole processes."""
    folder, operators, alone = syngar.with_name("wide"), {}, 0
    folder.mkdir()
    for path in sorted((tasks.parent / "requests" / "wide-array").glob("*.json")):
        task = json.loads(path.read_text())
        operators[path.stem], check = task["operators"], task["check"]
        first = folder / path.name
        first.write_text(json.dumps({"examples": task["examples"], "apply": [check["input"]]}))
        alone += json.loads(run(syngar, "solve", first, "--json").output)["applied"] == [check["output"]]
        first.write_text(json.dumps({"examples": task["examples"] + [check]}))
    for engine in "syngar", "cfta", "enum":
        table = json.loads(run(syngar, "bench", folder, "--json", "--timeout", f"{LIMIT}s", "--engine", engine).output)
        solved = [row for row in table["tasks"] if row["status"] == "solved"]
        worst = max(solved, key=lambda row: row["seconds"])
        print(f"{engine}: {len(solved)} of {len(operators)} solved,",
              f"{sum(row['size'] <= operators[row['task']] for row in solved)} with no more operators than the reference,",
              f"{table['seconds']:.2f} s in all; median {1000 * table['median']['seconds']:.2f} ms,",
              f"{table['median']['iterations']} iterations and {table['median']['states']} states;",
              f"worst solved {worst['seconds']:.3f} s ({worst['task']});",
              "unsolved:", *(row["task"] for row in table["tasks"] if row not in solved))
    runs = {path.stem: run(syngar, "solve", path, "--json") for path in sorted(folder.glob("*.json"))}
    runs = {name: process for name, process in runs.items() if json.loads(process.output)["status"] == "solved"}
    slowest, largest = max(runs, key=lambda n: runs[n].seconds), max(runs, key=lambda n: runs[n].megabytes)
    print(f"whole process, with the looks for a second program and a typo: worst {runs[slowest].seconds:.3f} s ({slowest}),",
          f"{runs[largest].megabytes:.0f} MB ({largest}); {alone} are right on the check from the first example alone")


def computing(syngar: Path, tasks: Path) -> None:
    """Whole processes on requests that compute, with the first NumPy code run on each check."""
    for engine in "syngar", "enum":
        runs, right, unflagged = [], [], []
        for path in sorted((tasks.parent / "requests" / "computing").glob("*.json")):
            runs.append(run(syngar, "solve", path, "--json", "--timeout", f"{LIMIT}s", "--engine", engine))
            answer = json.loads(runs[-1].output)
            solved = answer["status"] == "solved"
            if solved and gives(answer["code"]["numpy"], json.loads(path.read_text())["check"]):
                right.append(path.stem)
            elif solved and "chance" not in answer:
                unflagged.append(path.stem)
        print(f"{engine}: {len(right)} of {len(runs)} right; median {statistics.median(r.seconds for r in runs):.3f} s,",
              f"worst {max(r.seconds for r in runs):.2f} s and {max(r.megabytes for r in runs):.0f} MB; wrong with no warning:", *unflagged, flush=True)


def gives(code: str, check: dict[str, object]) -> bool:
    """Whether NumPy code fits an example, but for axes of size 1."""
    script = Path(__file__).with_name("numpy_check.py")
    return subprocess.run([NUMPY_PYTHON, script, code], input=json.dumps(check), text=True, capture_output=True, check=False).returncode == 0


def strings(syngar: Path, tasks: Path) -> None:
    """Whole processes, in the string domain."""
    runs = [run(syngar, "solve", path, "--json") for path in sorted((tasks / "sygus-2017").glob("*.sl"))]
    print(f"sygus-2017: {sum(json.loads(process.output)['status'] == 'solved' for process in runs)} solved,",
          f"and each decided within {max(process.seconds for process in runs):.3f} s")


def forum(syngar: Path, tasks: Path) -> None:
    """Whole processes, with the look for a second program."""
    runs = {path.stem: run(syngar, "solve", path, "--json") for path in sorted((tasks / "forum-tensor").glob("*.json"))}
    slowest, largest = max(runs, key=lambda n: runs[n].seconds), max(runs, key=lambda n: runs[n].megabytes)
    print(f"forum-tensor, whole process: worst {runs[slowest].seconds:.3f} s ({slowest}), {runs[largest].megabytes:.0f} MB ({largest})")


def sygus(syngar: Path, tasks: Path) -> None:
    """SyGuS files in their own grammar, beside other solvers."""
    bench_sygus.compare(syngar, tasks, bench_sygus.SUITES, bench_sygus.SOLVERS)


def process(syngar: Path, _: Path) -> None:
    """Start-up, and the memory of a kernel that waits."""
    print(f"start-up: median {1000 * statistics.median(run(syngar, '--version').seconds for _ in range(100)):.1f} ms")
    ports = {name + "_port": i for i, name in enumerate(["shell", "iopub", "stdin", "control", "hb"], 1)}
    connection = syngar.with_name("connection.json")
    connection.write_text(json.dumps({"transport": "ipc", "ip": f"{syngar}-socket", "key": "k", "signature_scheme": "hmac-sha256", **ports}))
    with subprocess.Popen([syngar, "kernel", connection]) as kernel:
        time.sleep(1)
        status = dict(line.split(":", 1) for line in Path(f"/proc/{kernel.pid}/status").read_text().splitlines())
        kernel.terminate()
    print(f"idle kernel: {int(status['VmRSS'].split()[0]) / 1024:.0f} MB")


def go(_syngar: Path, _tasks: Path) -> None:
    """The Go benchmarks: growth, random programs, guesses, drawing and interrupts."""
    for pattern, count, packages in [
        ("Growth|Examples|Template|SeveralSizes|Fill|Draw|Answer", "5x", ["./domains/...", "./kernel/eval", "./cli"]),
        ("RandomPrograms|Refutation|FFTShift|Interrupt", "1x", ["./domains/tensor", "./kernel/eval"]),
        ("Frame|Hopeless", "1x", ["./domains/tensor/wide"]),
        ("RandomOutputs|Marks", "1x", ["./internal/ask/search"]),
        ("Floor", "1x", ["./domains/script"]),
        ("Interrupt", "50x", ["./e2e/protocol"]),
        ("Click", "50x", ["./e2e/browser"]),
    ]:
        command = ["go", "test", "-p", "1", "-run", "^$", "-bench", pattern, "-benchtime", count, *packages]
        output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
        print("\n".join(" ".join(line.split()) for line in output.splitlines() if line.startswith("Benchmark")))


def main() -> None:
    if len(sys.argv) < 2 or not Path(sys.argv[1], "sygus-2017").is_dir():
        sys.exit(f"{__doc__}\ndocs/benchmarks.md says how to obtain the tasks.")
    with tempfile.TemporaryDirectory() as folder:
        syngar = Path(folder, "syngar")
        subprocess.run(["go", "build", "-o", syngar, "."], env={**os.environ, "CGO_ENABLED": "0"}, check=True)
        for section in (engines, dsls, suggest, wide, computing, strings, forum, process, go, sygus):
            if section.__name__ in (sys.argv[2:] or [section.__name__]):
                print(f"\n# {section.__name__}: {section.__doc__}", flush=True)
                section(syngar, Path(sys.argv[1]))


if __name__ == "__main__":
    main()
