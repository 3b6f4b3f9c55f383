"""Runs one command, and takes its wall time and peak memory."""

import os
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    seconds: float
    megabytes: float
    timed_out: bool
    status: int
    errors: str

    @property
    def succeeded(self) -> bool:
        return self.status == 0


def run(command: list[str], output: Path, timeout: float) -> Run:
    with output.open("wb") as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        timer = threading.Timer(timeout, process.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        err.seek(0)
        return Run(seconds=min(seconds, timeout), megabytes=usage.ru_maxrss / 1024,
                   timed_out=process.returncode != 0 and seconds >= timeout,
                   status=process.returncode, errors=err.read().decode(errors="replace"))


def fastest(command: list[str], output: Path, timeout: float, repeat: int) -> Run:
    """Repeats only a run that succeeds within a few seconds, where noise matters."""
    runs = [run(command, output, timeout)]
    while len(runs) < repeat and runs[-1].succeeded and runs[-1].seconds < 3:
        runs.append(run(command, output, timeout))
    return min(runs, key=lambda one: one.seconds) if runs[-1].succeeded else runs[-1]
