"""A real paneld on simulated modules, for tests. pytest_plugin makes fixtures of it."""

from __future__ import annotations

import re
import subprocess
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import IO, Any

from ._endpoint import FilePath
from .bitmap import Bitmap
from .client import Client
from .errors import Timeout

_PATIENCE_S = 60
_MARKS = {"..": ".", "##": "#", "#.": "+", ".#": "-"}


def difference(actual: Bitmap, expected: Bitmap) -> list[str]:
    """Lines that show how two pictures differ."""
    if (actual.width, actual.height) != (expected.width, expected.height):
        return [f"{actual.width}x{actual.height} dots are not the expected {expected.width}x{expected.height}",
                *actual.rows()]
    rows = ["".join(_MARKS[got + wanted] for got, wanted in zip(*pair)) for pair in zip(actual.rows(), expected.rows())]
    return [f"the dots differ in {sum(row.count('+') + row.count('-') for row in rows)} places (+ extra, - missing)",
            *rows]


class Server:
    """Runs `program` with its files in `folder`.

    `config` is TOML that follows the line `listen` in [server]. Unless it has a module with a profile, there is one
    named "lcd", of `profile`. If `config` asks for a token or TLS, `token` and `ca` let the test in.
    """

    def __init__(self, program: FilePath, folder: FilePath, config: str = "", *, profile: str = "pdd-12864-05",
                 listen: str = "127.0.0.1:0", token: str = "", ca: FilePath | None = None) -> None:
        if not re.search(r"\bprofile\s*=", config):
            config += f'\n[module.lcd]\nprofile = "{profile}"\nbackend = "simulator"\n'
        self.address = listen
        self.folder = Path(folder)
        self._program = program
        self._config = config
        self._options: dict[str, Any] = {"panel": "", "token": token, "tls": bool(ca), "ca": ca,
                                         "timeout_s": _PATIENCE_S}
        self._clients: list[Client] = []
        self._log: list[str] = []
        self._process: subprocess.Popen[str] | None = None
        self.start()
        try:
            self.client = self.connect()
        except BaseException:
            self.kill()
            raise

    @property
    def log(self) -> str:
        return "".join(self._log)

    @property
    def environment(self) -> dict[str, str]:
        """The variables that lead a Client() or panelctl here."""
        return {"PANELD_SERVER": self.address, "PANELD_TOKEN": self._options["token"], "PANELD_PANEL": "",
                "PANELD_TLS": "", "PANELD_CA": str(self._options["ca"] or "")}

    def connect(self, **options: Any) -> Client:
        """Another client, which is closed with the server. `options` are those of Client."""
        self._clients.append(Client(self.address, **(self._options | options)))
        return self._clients[-1]

    def glass(self, panel: str = "") -> Bitmap:
        """The dots of the simulated chips."""
        return self.client.panel(panel).snapshot()

    def assert_shows(self, picture: Bitmap | str | Sequence[str], x: int = 0, y: int = 0, *, panel: str = "",
                     within_s: float = 0) -> None:
        """Fails unless the glass has `picture` at x, y, now or `within_s` from now."""
        __tracebackhide__ = True
        expected = picture if isinstance(picture, Bitmap) else Bitmap.from_rows(picture)
        if not expected.data:
            raise ValueError("the picture is empty, so any glass would show it")
        area = (x, y, expected.width, expected.height)
        deadline = time.monotonic() + within_s
        actual = self.glass(panel).crop(*area)
        if actual != expected and within_s > 0:
            with self.client.panel(panel).frames() as frames:
                while actual != expected and time.monotonic() < deadline:
                    frames.timeout_s = deadline - time.monotonic()
                    try:
                        actual = next(frames).bitmap.crop(*area)
                    except Timeout:
                        break
        if actual != expected:
            raise AssertionError(f"at {x}, {y}, " + "\n".join(difference(actual, expected)))

    def start(self) -> None:
        """After stop() or kill(), starts again at the same address."""
        if self._process:
            raise RuntimeError("paneld is running already; use restart()")
        file = self.folder / "paneld.toml"
        file.write_text(f'[server]\nlisten = "{self.address}"\n{self._config}', "utf-8")
        self._process = subprocess.Popen([self._program, "--simulate", "--config", file], stdin=subprocess.DEVNULL,
                                         stderr=subprocess.PIPE, encoding="utf-8", errors="replace")
        first_line = len(self._log)
        settled = threading.Event()
        self._reader = threading.Thread(target=self._read_log, args=(self._process.stderr, settled), daemon=True)
        self._reader.start()
        settled.wait(_PATIENCE_S)
        log = "".join(self._log[first_line:])
        if not (listening := re.search(r"listening on (.+) for protobuf(?s:.*) is ready$", log, re.MULTILINE)):
            self.kill()
            raise RuntimeError(f"paneld did not start:\n{log}")
        self.address = listening[1]

    def stop(self) -> None:
        """Fails if a module's bus broke a rule of its data sheet, or if paneld does not end well."""
        __tracebackhide__ = True
        if not (process := self._process):
            return
        try:
            violations = self._violations() if process.poll() is None else {}
            process.terminate()
            process.wait(_PATIENCE_S)
        finally:
            self.kill()
        if process.returncode != 0:
            raise AssertionError(f"paneld ended with status {process.returncode}:\n{self.log}")
        if violations:
            raise AssertionError(f"the simulator saw bus violations: {violations}")

    def restart(self) -> None:
        self.stop()
        self.start()

    def kill(self) -> None:
        """Ends it as a crash would, and checks nothing."""
        if self._process:
            self._process.kill()
            self._process.wait()
            self._reader.join(_PATIENCE_S)
            self._process = None

    def __enter__(self) -> Server:
        return self

    def __exit__(self, *exception: object) -> None:
        __tracebackhide__ = True
        try:
            self.stop()
        finally:
            for client in self._clients:
                client.close()

    def _violations(self) -> dict[str, dict[str, int]]:
        for panel in self.client.connect().panels:
            self.glass(panel.name)  # so that the last drawing has crossed the bus
        modules = self.client.status().modules
        return {module.name: module.simulator.violations for module in modules if module.simulator.violations}

    def _read_log(self, pipe: IO[str], settled: threading.Event) -> None:
        with pipe:
            for line in pipe:
                self._log.append(line)
                if re.search(r"paneld \S+ is ready$", line):
                    settled.set()
        settled.set()
