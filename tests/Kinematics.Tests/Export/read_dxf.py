"""Prints what ezdxf finds in a drawing, as JSON."""
import json
import sys

from ezdxf import recover
from ezdxf.path import make_path

document, auditor = recover.readfile(sys.argv[1])
space = document.modelspace()
print(json.dumps({
    "faults": len(auditor.errors) + len(auditor.fixes),
    "unit": document.header["$INSUNITS"],
    "texts": [text.dxf.text for text in space.query("TEXT")],
    "lines": [(line.dxf.end - line.dxf.start).magnitude for line in space.query("LINE")],
    "holes": [[hole.dxf.center.x, hole.dxf.center.y, hole.dxf.radius] for hole in space.query('CIRCLE[layer=="HOLES"]')],
    "contours": [
        {"layer": line.dxf.layer, "closed": line.is_closed, "points": [[p.x, p.y] for p in make_path(line).flattening(0.001)]}
        for line in space.query("POLYLINE")
    ],
}))
