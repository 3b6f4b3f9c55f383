"""Drives headless Chromium, which can reach nothing but loopback."""

import contextlib
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from harness import PATIENCE, require

CHROMIUM = require("chromium")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1400,900",
         "--remote-debugging-pipe"] + (["--no-sandbox"] if os.geteuid() == 0 else [])


class Browser:
    """Speaks the DevTools protocol, which Chromium reads on descriptor 3 and writes on 4."""

    def __init__(self, folder: Path) -> None:
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", CHROMIUM, *FLAGS,
             f"--user-data-dir={folder}"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.unread = b""
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)

    def call(self, method: str, **params: object) -> Any:
        assert self.process.stdin and self.process.stdout
        request = {"id": 1, "method": method, "params": params, **self.session}
        os.write(self.process.stdin.fileno(), json.dumps(request).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                more = os.read(self.process.stdout.fileno(), 1 << 20)
                assert more, "Chromium has gone"
                self.unread += more
            message, self.unread = self.unread.split(b"\0", 1)
            if "id" in (reply := json.loads(message)):
                return reply.get("result", {})

    def value(self, script: str) -> Any:
        result = self.call("Runtime.evaluate", expression=script, returnByValue=True)
        return result.get("result", {}).get("value")

    def each(self, selector: str, name: str = "textContent") -> Any:
        return self.value(f"[...document.querySelectorAll('{selector}')].map(e => e.{name})")

    def enter(self, selector: str, text: str, event: str) -> None:
        self.value(f"{{const e = document.querySelector('{selector}');"
                   f"e.value = {json.dumps(text)}; e.dispatchEvent(new Event('{event}'))}}")

    def close(self) -> None:
        with contextlib.suppress(AssertionError):
            self.session = {}
            self.call("Browser.close")
        self.process.communicate(timeout=PATIENCE)
