"""The command line. Each command is a module with ``add_arguments(parser)`` and ``run(args)``."""

import argparse
import errno
import gc
import io
import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from advisor.errors import InputError
from advisor.guard import guarding, protect
from advisor.progress import log
from advisor.version import VERSION

# Only the command that runs is imported, which keeps start-up short.
COMMANDS = {
    "report": ("report", "review the file's loops, recommend a structure and justify both"),
    "check": ("check", "list findings on the loops as written"),
    "design": ("design", "complete the control structure"),
    "rules": ("rules", "list the rules, or explain one"),
    "structure": ("structure", "show the structure of the plant's equations"),
    "compare": ("compare", "set two revisions or proposals side by side"),
    "init": ("init", "write a starter file or a bundled example"),
    "schema": ("schema", "print the plant file's JSON Schema"),
    "optimize": ("optimize", "find the optimum and rank self-optimizing variables"),
    "trace": ("trace", "show which loops can disturb which"),
    "diagnose": ("diagnose", "find oscillations, their source and stiction in plant records"),
    "rank": ("rank", "put loops in order for maintenance"),
    "simulate": ("simulate", "run the file's loops through upsets"),
    "import": ("import_", "make a plant file from a P&ID, a simulator file or tables"),
    "export": ("export", "write a plant as SFILES 2.0"),
}


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="advisor", description="Design and review plantwide control structures."
    )
    parser.add_argument("--version", action="version", version=f"plantwide-advisor {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (module_name, summary) in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name == chosen:
            module = import_module(f"advisor.cli.{module_name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # a file's name may not be text
    handler = logging.StreamHandler(sys.stderr)
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        return _run(words)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF):
            raise
        # Stop Python's own flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno == errno.EPIPE:  # the reader has gone, as with `| head`
            return 141
        print(f"The output cannot be written: {error.strerror}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    finally:
        log.removeHandler(handler)


def _run(words: list[str]) -> int:
    try:
        args = _parser(words[0] if words else None).parse_args(words)
        with guarding():
            for folder in getattr(args, "extend", ()):  # rules are run, not read through `files`
                for rule in (*Path(folder).glob("*.py"), *Path(folder).glob("rules/*.py")):
                    protect(rule)
            status: int = args.run(args)
    finally:
        sys.stdout.flush()
    return status


def script() -> int:
    """``main`` in a process of its own, which can afford to collect garbage less often."""
    gc.set_threshold(1_000_000, 10, 100)
    status = main()
    gc.freeze()  # nothing needs collecting on the way out
    return status
