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
    drawing = ezdxf.readfile(path)
    assert (drawing.dxfversion, drawing.units) == ("AC1015", ezdxf.units.MM), case
    space = drawing.modelspace()
    circles = space.query('CIRCLE[layer=="PITCH_CIRCLES"]')
    for circle, pulley in zip(circles, result["pulleys"], strict=True):
        assert circle.dxf.center.distance((pulley["x_mm"], pulley["y_mm"])) < 1e-6, case
        assert abs(2 * circle.dxf.radius - pulley["pitch_diameter_mm"]) < 1e-6, case
    [line] = space.query('LWPOLYLINE[layer=="PITCH_LINE"]')
    pieces = list(line.virtual_entities())
    length = sum(piece.dxf.start.distance(piece.dxf.end) for piece in pieces if piece.dxftype() == "LINE")
    arcs = [piece for piece in pieces if piece.dxftype() == "ARC"]
    length += sum(arc.dxf.radius * math.radians((arc.dxf.end_angle - arc.dxf.start_angle) % 360) for arc in arcs)
    assert abs(length - result["path_length_mm"]) < 1e-5, case
    assert all(min(arc.dxf.center.distance(circle.dxf.center) for circle in circles) < 1e-4 for arc in arcs), case
    faces = space.query('LWPOLYLINE[layer=="BELT"]')
    assert len(faces) == (2 if line.closed else 1) and all(face.closed for face in faces), case
    spans = [dimension.dxf.defpoint2.distance(dimension.dxf.defpoint3) for dimension in space.query("DIMENSION")]
    assert not line.closed or min(abs(span - result["centre_mm"]) for span in spans) < 1e-6, case
    assert all(len(dimension.get_geometry_block()) >= 3 for dimension in space.query("DIMENSION")), case
    notes = " ".join(text.dxf.text for text in space.query("TEXT"))
    assert result["belt"]["designation"].split()[0] in notes and result["verdict"] in notes.lower(), case


def check_east_asian(folder):
    """It needs a font for these on the system."""
    design, name = Path(folder, "names.ron"), "同步带 ベルト 벨트"
    design.write_text((CASES / "knitting-machine.ron").read_text().replace("Circular knitting machine", name))
    assert name in output("pdftotext", exported(design, f"{folder}/names.pdf"), "-")


def check_no_standard_fonts():
    """printpdf 0.12 holds font files that may not be passed on. They are linked only if some code reaches them."""
    metadata = json.loads(output("cargo", "metadata", "--locked", "--format-version", "1"))
    [manifest] = [package["manifest_path"] for package in metadata["packages"] if package["name"] == "printpdf"]
    program = Path(CLI).read_bytes()
    for font in Path(manifest).parent.glob("defaultfonts/*.ttf"):
        assert font.read_bytes()[:1000] not in program, f"{font.name} is linked"


with tempfile.TemporaryDirectory() as folder:
    cases = sorted([*CASES.glob("*.ron"), *CASES.glob("../../assets/designs/*.ron")])
    for case in cases:
        check_dxf(case, exported(case, f"{folder}/layout.dxf"))
        assert ElementTree.parse(exported(case, f"{folder}/layout.svg")).getroot().get("width").endswith("mm")
    report = exported(CASES / "knitting-machine.ron", f"{folder}/report.pdf")
    text = output("pdftotext", "-layout", report, "-")
    for figure in "13.68 1.97 45.26 91.67 142.60 1832 77.1 119.9 1063 2123 94.32 925 1846 87.95 414.44 415.22".split():
        assert figure in text.split(), figure
    assert all(font.split()[-5] == "yes" for font in output("pdffonts", report).splitlines()[2:]), "a font is not embedded"
    check_east_asian(folder)
check_no_standard_fonts()
print(f"exports of {len(cases)} designs read back")
