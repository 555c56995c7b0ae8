"""Exports shapes in a second process, since writing STEP can take seconds."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from pathlib import Path

import FreeCAD

from . import convert
from .qt import QtCore


def find_console() -> str | None:
    """The FreeCAD without a window that was installed with this one."""
    path = os.pathsep.join([os.path.join(FreeCAD.getHomePath(), "bin"), os.environ.get("PATH", "")])
    return shutil.which("FreeCADCmd", path=path) or shutil.which("freecadcmd", path=path)


def digest(export: Path) -> bytes | None:
    """What tells one export from another, unless the file cannot be read."""
    try:
        return hashlib.sha256(export.read_bytes()).digest()
    except OSError:
        return None


class Exporter(QtCore.QObject):  # type: ignore[name-defined,misc]
    """Of the shapes that come while one is being written, only the last is written next."""

    finished = QtCore.Signal(str)
    """The last shape is written. It carries the fault, or an empty string."""

    def __init__(self) -> None:
        super().__init__()
        self._running: tuple[str, str] | None = None
        self._next: tuple[str, str] | None = None
        self.process = QtCore.QProcess(self)
        self.process.setStandardErrorFile(QtCore.QProcess.nullDevice())
        self.process.readyReadStandardOutput.connect(self._read)
        self.process.finished.connect(self._take_over)
        self.process.errorOccurred.connect(self._take_over)

    @property
    def is_busy(self) -> bool:
        return self._running is not None

    def export(self, brep: str, target: Path) -> None:
        self._next = (brep, str(target))
        if not self.is_busy:
            self._run_next()

    def stop(self) -> None:
        self.process.blockSignals(True)
        self.process.kill()
        self.process.waitForFinished()

    def _run_next(self) -> None:
        self._running, self._next = self._next, None
        if self.process.state() == QtCore.QProcess.NotRunning:
            console = find_console()
            if not console:
                self._take_over()
                return
            self.process.start(console, [convert.__file__])
        self.process.write(json.dumps(self._running).encode() + b"\n")

    def _read(self) -> None:
        while self.process.canReadLine():
            line = self.process.readLine().data().decode(errors="replace")
            if line.startswith(convert.REPLY):
                self._finish(json.loads(line.removeprefix(convert.REPLY)))

    def _take_over(self, *_: object) -> None:
        """With no second process, a pause is better than a stale export."""
        if self._running:
            self._finish(convert.write_step(*self._running))

    def _finish(self, fault: str) -> None:
        self._running = None
        if self._next:
            self._run_next()
        else:
            self.finished.emit(fault)
