"""Reads the exports back with programs that are not ours: ezdxf, an XML parser and pdftotext."""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import ezdxf

CLI = sys.argv[1]
CASES = Path(__file__).resolve().parent.parent / "tests/cases"


def output(*command):
    return subprocess.run(command, capture_output=True, text=True).stdout


def exported(case, path):
    subprocess.run([CLI, "export", case, "-o", path], check=True)
    return path


def check_dxf(case, path):
    assert "No errors found" in output(sys.executable, "-m", "ezdxf", "audit", path), case
    result = json.loads(output(CLI, "solve", case, "--json"))
    if result["path_length_mm"] is None:
        return
    space = ezdxf.readfile(path).modelspace()
    circles = space.query('CIRCLE[layer=="PITCH_CIRCLES"]')
    for circle, pulley in zip(circles, result["pulleys"], strict=True):
        assert circle.dxf.center.distance((pulley["x_mm"], pulley["y_mm"])) < 1e-6, case
        assert abs(2 * circle.dxf.radius - pulley["pitch_diameter_mm"]) < 1e-6, case
    lines, arcs = (space.query(f'{kind}[layer=="PITCH_LINE"]') for kind in ("LINE", "ARC"))
    length = sum(line.dxf.start.distance(line.dxf.end) for line in lines)
    length += sum(arc.dxf.radius * math.radians((arc.dxf.end_angle - arc.dxf.start_angle) % 360) for arc in arcs)
    assert abs(length - result["path_length_mm"]) < 1e-5, case
    ends = [end for line in lines for end in (line.dxf.start, line.dxf.end)]
    for point in (point for arc in arcs for point in (arc.start_point, arc.end_point)):
        assert min(point.distance(end) for end in ends) < 1e-5, case


with tempfile.TemporaryDirectory() as folder:
    cases = sorted(CASES.glob("*.ron"))
    for case in cases:
        check_dxf(case, exported(case, f"{folder}/layout.dxf"))
        assert ElementTree.parse(exported(case, f"{folder}/layout.svg")).getroot().get("width").endswith("mm")
    report = exported(CASES / "knitting-machine.ron", f"{folder}/report.pdf")
    text = output("pdftotext", "-layout", report, "-")
    for figure in "13.68 1.97 45.26 91.67 142.60 1832 77.1 119.9 1063 2123 94.32 925 1846 87.95 414.44 415.22".split():
        assert figure in text.split(), figure
    assert all(font.split()[-5] == "yes" for font in output("pdffonts", report).splitlines()[2:]), "a font is not embedded"
print(f"exports of {len(cases)} designs read back")
