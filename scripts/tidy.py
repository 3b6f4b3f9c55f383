"""Runs clang-tidy on the C and C++ sources named, from the root of a configured checkout.

Most of clang-tidy's time goes on the standard headers, so the files of a folder are checked as one
translation unit. A batch that does not compile, as when two files use one private name, is halved
until it does. A pass is remembered under a hash of all that the file reads.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path.cwd()
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "sugi" / "tidy"
BATCH = 8
TIDY = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]
# Clang reports what libstdc++ 12 deprecates and then uses itself, in std::stable_sort.
CLANG_FLAGS = ["-Wno-unknown-warning-option", "-Wno-deprecated-declarations"]


@dataclass
class Source:
    path: Path
    flags: tuple[str, ...]
    pass_file: Path


def build_flags() -> dict[Path, tuple[str, ...]]:
    flags = {}
    for entry in json.loads((ROOT / "build" / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"])] = tuple(words[1: words.index("-o")])
    return flags


def describe(path: Path, known: dict[Path, tuple[str, ...]], settings: bytes) -> Source:
    # Examples are built outside this project, against the SDK alone.
    standard = "-std=c11" if path.suffix == ".c" else "-std=c++20"
    flags = known.get(path, (standard, f"-I{ROOT / 'phases'}"))
    rule = subprocess.run(["cc", *flags, "-MM", path], stdout=subprocess.PIPE, text=True).stdout
    digest = hashlib.sha256(settings + " ".join(flags).replace(str(ROOT), "").encode())
    for name in [str(path), *shlex.split(rule.replace("\\\n", " "))[1:]]:
        digest.update(Path(name).read_bytes())
    return Source(path, flags, PASSES / digest.hexdigest())


def check(batch: list[Source]) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        for index, source in enumerate(batch):
            # Each file of a plugin calls its entry's registration `exported`.
            unit.write(f"#define exported exported_{index}\n")
            unit.write(f'#include "{source.path}"  // NOLINT(bugprone-suspicious-include)\n')
            unit.write("#undef exported\n")
        unit.flush()
        target = unit.name if len(batch) > 1 else str(batch[0].path)
        command = [*TIDY, target, "--", *batch[0].flags, *CLANG_FLAGS]
        if len(batch) > 1:
            command.append("-Wno-shadow")  # one file's names would shadow another's
        result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode == 0:
        for source in batch:
            source.pass_file.touch()
        return True
    if len(batch) == 1 or "[clang-diagnostic-" not in result.stdout:
        print(result.stdout or result.stderr, end="", flush=True)
        return False
    half = len(batch) // 2
    return all([check(batch[:half]), check(batch[half:])])


def main() -> int:
    PASSES.mkdir(parents=True, exist_ok=True)
    known = build_flags()
    settings = subprocess.check_output([TIDY[0], "--version"]).splitlines()[0]
    settings += (ROOT / ".clang-tidy").read_bytes()
    jobs = int(os.environ.get("SUGI_JOBS") or len(os.sched_getaffinity(0)))
    with ThreadPoolExecutor(jobs) as pool:
        sources = list(pool.map(lambda name: describe(ROOT / name, known, settings), sys.argv[1:]))
        alike = defaultdict(list)
        for source in sources:
            if not source.pass_file.exists():
                alone = source.path if source.path.suffix == ".c" else None
                alike[source.path.parent, source.flags, alone].append(source)
        batches = [group[at: at + BATCH] for group in alike.values()
                   for at in range(0, len(group), BATCH)]
        passed = list(pool.map(check, batches))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
