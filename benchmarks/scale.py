"""Time and peak memory of whole `advisor` processes as the plant grows, beside the first release
and Pyomo.

Run `python benchmarks/scale.py [check] [design]` in a clone, with the `benchmark` extra
installed, on Linux or macOS. The two versions take turns, from compiled bytecode as once installed.
Each figure is the median processor time of several runs. The ratio is the median over the turns,
so that a machine whose speed drifts favours neither version.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from plants import chain, site

from advisor.plant.writer import dump_plant

HERE = Path(__file__).resolve().parent
FIRST_RELEASE = "3d0fbf5"
RUNS = 9
SIZES = (30, 300, 3000)
FAMILIES = {"chain": chain, "chain against the flow": lambda n: chain(n, True), "site": site}
EXAMPLES = ("two-tanks", "recycle-conventional", "tennessee-eastman-ricker")


def unpack_first_release(folder: Path) -> None:
    """Lay it out as its wheel would, so that `python -m advisor` in this folder runs it."""
    archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=HERE.parent)
    subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    for part in ("examples", "knowledge", "rules", "templates"):
        (folder / part).rename(folder / "advisor" / part)


def measure(arguments: list[str], folder: Path) -> tuple[float, float]:
    """Seconds and megabytes of one Python process."""
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([sys.executable, *arguments], cwd=folder, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(arguments)}")
    per_megabyte = 1 << (20 if sys.platform == "darwin" else 10)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / per_megabyte


def row(label: str, command: list[str], old: Path, smaller=None) -> tuple[float, float]:
    arguments = ["-m", "advisor", *command]
    runs = [(measure(arguments, HERE), measure(arguments, old)) for _ in range(RUNS)]
    seconds, megabytes = map(median, zip(*(now for now, _ in runs), strict=True))
    ratio = median(now[0] / before[0] for now, before in runs)
    growth = f"{seconds / smaller[0]:.1f}, {megabytes / smaller[1]:.1f}" if smaller else ""
    cells = (label, f"{seconds:.2f}", f"{megabytes:.0f}", growth, f"{ratio:.2f}")
    print("|", " | ".join(cells), "|", flush=True)
    return seconds, megabytes


def main(jobs: list[str]) -> None:
    print("| Process | Seconds | MB | Growth in time, memory | Time over the first release's |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        unpack_first_release(folder)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
        for job in jobs:
            command = ["check"] if job == "check" else ["design", "--fresh"]
            for example in EXAMPLES:
                path = HERE.parent / "examples" / f"{example}.yaml"
                row(f"{job}, {example}", [*command, str(path)], folder)
            for family, build in FAMILIES.items():
                smaller = None
                for size in SIZES if job == "check" or "against" not in family else ():
                    path = folder / f"{family}-{size}.yaml"
                    path.write_text(dump_plant(build(size)))
                    label = f"{job}, {family}, {size} loops"
                    smaller = row(label, [*command, str(path)], folder, smaller)
    if "check" in jobs:
        peer = [str(HERE / "pyomo_chain.py"), str(SIZES[-1])]
        seconds, megabytes = median(measure(peer, HERE) for _ in range(RUNS))
        print(f"| Pyomo, chain, {SIZES[-1]} loops | {seconds:.2f} | {megabytes:.0f} | | |")


if __name__ == "__main__":
    main(sys.argv[1:] or ["check", "design"])
