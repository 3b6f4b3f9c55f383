"""Runs one command, and takes its time and peak memory."""

import os
import select
import signal
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional


@dataclass
class Run:
    seconds: float
    processor_seconds: float
    megabytes: float
    timed_out: bool
    status: int
    errors: str

    @property
    def succeeded(self) -> bool:
        return self.status == 0


def run(command: list[str], output: Path, timeout: float,
        variables: Optional[dict[str, str]] = None) -> Run:
    environment = {**os.environ, **(variables or {})}
    with output.open("wb") as out, tempfile.TemporaryFile() as err:
        files = [(os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
                 (os.POSIX_SPAWN_DUP2, out.fileno(), 1), (os.POSIX_SPAWN_DUP2, err.fileno(), 2)]
        # Popen and a timer thread would add a millisecond, which shows on small graphs.
        start = time.perf_counter()
        process = os.posix_spawnp(command[0], command, environment, file_actions=files)
        ending = os.pidfd_open(process)
        ended = False
        try:
            ended = bool(select.select([ending], [], [], timeout)[0])
            seconds = time.perf_counter() - start
        finally:
            if not ended:
                os.kill(process, signal.SIGKILL)
            _, status, usage = os.wait4(process, 0)
            os.close(ending)
        err.seek(0)
        return Run(seconds=min(seconds, timeout), processor_seconds=usage.ru_utime + usage.ru_stime,
                   megabytes=usage.ru_maxrss / 1024, timed_out=not ended,
                   status=os.waitstatus_to_exitcode(status),
                   errors=err.read().decode(errors="replace"))


def fastest(command: list[str], output: Path, timeout: float, repeat: int) -> Run:
    """Repeats only a run that succeeds within a few seconds, where noise matters."""
    runs = [run(command, output, timeout)]
    while len(runs) < repeat and runs[-1].succeeded and runs[-1].seconds < 3:
        runs.append(run(command, output, timeout))
    return min(runs, key=lambda one: one.seconds) if runs[-1].succeeded else runs[-1]
