"""Writes STEP files. FreeCADCmd runs this as a script, so that the window does not have to."""

import json
import os
import sys

import Part

REPLY = "sagitta-exported:"


def write_step(brep: str, target: str) -> str:
    """Replaces `target` in one move, and returns what went wrong, if anything did."""
    folder, name = os.path.split(target)
    draft = os.path.join(folder, f".{name}.{os.getpid()}.tmp")
    try:
        shape = Part.Shape()
        shape.importBrepFromString(brep, False)
        shape.exportStep(draft)
        os.replace(draft, target)
    except (OSError, RuntimeError, Part.OCCError) as fault:
        return f"{name} could not be written: {fault}"
    return ""


def serve() -> None:
    for line in sys.stdin:
        fault = write_step(*json.loads(line))
        # FreeCAD's own chatter shares this stream.
        os.write(1, f"\n{REPLY}{json.dumps(fault)}\n".encode())


if not __package__:
    serve()
