"""Talks to `sagitta lsp` on Qt's event loop, and never waits for it."""

from __future__ import annotations

import json
import os
import shutil
import time
from collections.abc import Callable
from typing import Any

import FreeCAD

from .qt import QtCore

Json = dict[str, Any]
Handler = Callable[[Any], None]

SETTINGS = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Sagitta")
MISSING = (
    "The sagitta program was not found. Install it with “cargo install --locked --path "
    "daemon/server” in Sagitta's source, or show where it is with Sagitta > Locate the program."
)

# A server that dies this often within the time is left dead.
MOST_CRASHES = 5
CRASH_WINDOW_SECONDS = 180


def find_program() -> str | None:
    """A FreeCAD started from the desktop often lacks the shell's PATH, so look further."""
    usual = [os.path.expanduser(folder) for folder in ("~/.cargo/bin", "~/.local/bin")]
    path = os.pathsep.join([os.environ.get("PATH", ""), *usual])
    name: str = SETTINGS.GetString("Program") or "sagitta"
    return shutil.which(name, path=path)


class Client(QtCore.QObject):  # type: ignore[name-defined,misc]
    """One server, started again if it dies."""

    started = QtCore.Signal()
    checked = QtCore.Signal()
    failed = QtCore.Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.is_ready = False
        self._received = b""
        self._last_id = 0
        self._waiting: dict[int, tuple[Handler, Handler]] = {}
        self._crashes: list[float] = []
        self.process = QtCore.QProcess(self)
        self.process.setProcessChannelMode(QtCore.QProcess.ForwardedErrorChannel)
        self.process.readyReadStandardOutput.connect(self._read)
        self.process.started.connect(self._initialize)
        self.process.finished.connect(self._recover)
        self.process.errorOccurred.connect(self._explain)

    def start(self) -> None:
        """Starts the server, unless it runs."""
        if self.process.state() != QtCore.QProcess.NotRunning:
            return
        if program := find_program():
            self.process.start(program, ["lsp"])
        else:
            self.failed.emit(MISSING)

    def stop(self) -> None:
        """Ends the server for good, as FreeCAD quits."""
        self.process.blockSignals(True)
        self.process.kill()
        self.process.waitForFinished()

    def request(self, method: str, params: Json, on_result: Handler, on_fault: Handler) -> None:
        self._last_id += 1
        self._waiting[self._last_id] = (on_result, on_fault)
        self._send({"id": self._last_id, "method": method, "params": params})

    def notify(self, method: str, params: Json) -> None:
        self._send({"method": method, "params": params})

    def _send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def _initialize(self) -> None:
        def ready(_: Json) -> None:
            self.notify("initialized", {})
            self.is_ready = True
            self.started.emit()

        params = {"processId": os.getpid(), "capabilities": {}}
        self.request("initialize", params, ready, self.failed.emit)

    def _read(self) -> None:
        self._received += self.process.readAllStandardOutput().data()
        while b"\r\n\r\n" in self._received:
            head, rest = self._received.split(b"\r\n\r\n", 1)
            length = int(head.lower().split(b"content-length:")[1].split()[0])
            if len(rest) < length:
                return
            self._received = rest[length:]
            self._dispatch(json.loads(rest[:length]))

    def _dispatch(self, message: Json) -> None:
        if message.get("method") == "sagitta/checked":
            self.checked.emit()
        elif "method" not in message and message["id"] in self._waiting:
            on_result, on_fault = self._waiting.pop(message["id"])
            if "error" in message:
                on_fault(message["error"]["message"])
            else:
                on_result(message["result"])

    def _recover(self, *_: object) -> None:
        self.is_ready = False
        self._received = b""
        self._waiting.clear()
        now = time.monotonic()
        self._crashes = [then for then in self._crashes if now - then < CRASH_WINDOW_SECONDS]
        self._crashes.append(now)
        if len(self._crashes) < MOST_CRASHES:
            self.failed.emit("The server died, and is starting again.")
            QtCore.QTimer.singleShot(0, self.start)
        else:
            self.failed.emit("The server keeps dying. Choose “Check this body” to try again.")

    def _explain(self, error: object) -> None:
        if error == QtCore.QProcess.FailedToStart:
            self.failed.emit(f"The sagitta program did not start: {self.process.errorString()}")
