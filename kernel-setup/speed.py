"""Runs our benchmarks and flatland-rl on the same work, one after the other, and prints the tables of the manual."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path

import environment
from project import ROOT, run, say

FOLDER = ROOT / "target" / "speed"
TESTS = ROOT / "src" / "test" / "python"
REFERENCE = TESTS / "oracle" / "time_reference.py"
VERSIONS = ("4.1.1", "4.3.0")
RULES = (3, 4)
WORKS = ("forward", "flowing")
STEPS = {"step": "Step", "recordedStep": "Step with recording", "treeStep": "Step with trees"}
# Our benchmark, and flatland-rl's, whose step always takes a dict and returns all that is read here.
LOOPS = {
    "`step(Map)`, random actions, all results read": ("loop", "step random"),
    "The same, with trees as objects": ("loopWithTrees", "treeStep random"),
}
SET_UP = {"generate": "Generation", "load": "Loading"}
TRAINS, TIMED_STEPS = 425, 300

Figures = dict[str, float]


def last_json(output: str) -> Figures:
    """The figures that a program printed among its other lines."""
    line = next(line for line in reversed(output.splitlines()) if line.startswith("{"))
    return {name: float(value) for name, value in json.loads(line).items()}


def reference(version: str, task: str) -> str:
    """Runs a task of the flatland-rl side."""
    python = environment.apart(f"flatland-rl=={version}")
    say(f"flatland-rl {version}: {task}")
    return run([python, REFERENCE, task, FOLDER], f"run flatland-rl {version}", "It needs Python 3.10 to 3.12.")


def java(maven: Path, command: str) -> str:
    """Runs a class of the benchmarks."""
    say(f"Flatland4J: {command.split()[-1]}")
    goal = [maven, "-B", "-q", "-Pbench", "test-compile", "exec:exec"]
    return run([*map(str, goal), f"-Dbench.command={command}"], "run the benchmarks", "See the lines above.")


def jmh(maven: Path, benchmark: str) -> Figures:
    """The scores of a benchmark class, by method and parameters."""
    results = FOLDER / f"{benchmark}.json"
    java(maven, f"org.openjdk.jmh.Main -foe true -rf json -rff {results.relative_to(ROOT).as_posix()} {benchmark}")
    scores = {}
    for result in json.loads(results.read_text(encoding="utf-8")):
        parameters = [value for _, value in sorted(result.get("params", {}).items(), reverse=True)]
        scores[" ".join([result["benchmark"].split(".")[-1], *parameters])] = result["primaryMetric"]["score"]
    return scores


def amount(value: float, units: Sequence[str] = ("ns", "µs", "ms", "s")) -> str:
    """Three digits, in the unit that suits them."""
    return f"{value:.3g} {units[0]}" if value < 999.5 or len(units) == 1 else amount(value / 1000, units[1:])


def table(*rows: Sequence[str]) -> None:
    """Prints Markdown."""
    lines = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    print("".join(f"| {' | '.join(line)} |\n" for line in lines))


def print_ratios(ours: Figures, theirs: Sequence[Figures]) -> None:
    """Each ratio is given for both of our rule sets."""
    rows = [["Work", "Ours, rules 3 / 4", *(cell for version in VERSIONS for cell in (version, "Ratio"))]]
    steps = [(f"{label}, {work}", f"{name} {work}") for work in WORKS for name, label in STEPS.items()]
    same = [*steps, *((label, name) for name, label in SET_UP.items())]
    for label, (own, key) in [*LOOPS.items(), *((label, (key, key)) for label, key in same)]:
        times = [ours[own]] if own in ours else [ours[f"{own} {rules}"] for rules in RULES]
        rows.append([label, " / ".join(map(amount, times))])
        for other in theirs:
            rows[-1] += [amount(other[key]), " / ".join(f"{float(f'{other[key] / time:.2g}'):,.0f}" for time in times)]
    for work in ("random", *WORKS):
        rows.append([f"Trains moving, {work}", " / ".join(f"{ours[f'moving {work} {rules}']:.1%}" for rules in RULES)])
        rows[-1] += [cell for other in theirs for cell in (f"{other[f'moving {work}']:.1%}", "")]
    table(*rows)
    floors = " / ".join(f"{ours[f'step flowing {rules}'] / ours['draw']:.1f}" for rules in RULES)
    print(f"The malfunction draw alone takes {amount(ours['draw'])}. The flowing step takes {floors} times that.\n")


def print_growth(times: Figures, sizes: Figures) -> None:
    """The largest challenge size beside ten times as much."""
    rows = [["", f"{TRAINS} trains", f"{10 * TRAINS:,} trains", "Growth"]]
    for label, name, figures in (
        (f"{TIMED_STEPS} recorded steps", "steps", times),
        ("Their recording", "recording", sizes),
        ("An episode's state", "state", sizes),
        ("300 steps under `avoidDeadlocks()`", "avoidDeadlocks", times),
        ("Their `delays()`", "delays", times),
        ("Generation", "generate", times),
        ("`spawn()` of each train in a loop", "spawn", times),
        ("The scenario with its distance maps", "scenario", sizes),
    ):
        pair = [figures[f"{name} {scale}"] for scale in (1, 10)]
        shown = [amount(value) if figures is times else amount(value, ("B", "KB", "MB")) for value in pair]
        rows.append([label, *shown, f"{pair[1] / pair[0]:.1f}"])
    table(*rows)


def print_package() -> None:
    """The Python package beside the latest flatland-rl, with 25 trains."""
    file, site = FOLDER / "package.pkl", FOLDER / "site"
    reference = [environment.apart(f"flatland-rl=={VERSIONS[-1]}"), TESTS / "oracle" / "play_env.py"]
    advice = "See the lines above."
    run([*reference, "make", file, "25", "1"], "generate an environment", advice)
    install = ["-m", "pip", "install", "--quiet", "--no-deps", "--upgrade", "--target", str(site)]
    run([environment.PYTHON, *install, ROOT / "src" / "main" / "python"], "install the package", advice)
    variables = {**environment.variables(), "PYTHONPATH": str(site)}
    ours = last_json(run([environment.PYTHON, TESTS / "time_package.py", file], "time the package", advice, variables))
    theirs = last_json(run([*reference, "time", file], "time flatland-rl", advice))
    rows = [["Form", "Trees", "Ratio", "Trees with a predictor", "Ratio"]]
    rows.append(
        [f"flatland-rl {VERSIONS[-1]}", *(cell for time in theirs.values() for cell in (amount(1e9 * time), ""))]
    )
    for form, label in ("parallel", "PettingZoo"), ("vector", "Vector, one core"), ("cores", "Vector, all cores"):
        rows.append([label])
        for kind, baseline in theirs.items():
            rows[-1] += [amount(1e9 * ours[f"{form} {kind}"]), f"{baseline / ours[f'{form} {kind}']:.0f}"]
    table(*rows)
    print(f"Starting Java and making the first environment takes {ours['start']:.1f} s.\n")


def print_start() -> None:
    """How soon the installed kernel answers."""
    timer = [environment.PYTHON, TESTS / "time_kernel.py"]
    start = last_json(run(timer, "time the kernel", "See the lines above.", environment.variables()))
    print(f"The first cell answers after {start['shared']:.1f} s; without class-data sharing, {start['plain']:.1f} s.")


def compare(maven: Path) -> int:
    """Measures everything, which takes about twenty minutes."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    reference(VERSIONS[0], "prepare")
    ours = last_json(java(maven, "org.flatland4j.bench.Workload"))
    theirs = [last_json(reference(version, "time")) for version in VERSIONS]
    for benchmark in ("UserLoopBenchmark", "StepBenchmark", "SetUpBenchmark", "DrawBenchmark"):
        ours |= jmh(maven, benchmark)
    print_ratios(ours, theirs)
    print_package()
    exact_heap = "-XX:+UseSerialGC -XX:MarkSweepAlwaysCompactCount=1 -XX:-UseTLAB"
    sizes = last_json(java(maven, f"{exact_heap} org.flatland4j.bench.ScaleBenchmark"))
    print_growth(jmh(maven, "ScaleBenchmark"), sizes)
    print_start()
    return 0
