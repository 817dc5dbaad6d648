"""Reads the files of single wheels back with Open CASCADE, trimesh, ezdxf and pdftotext."""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import ezdxf
import trimesh
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane

from cad import area, measured, surfaces, valid_solids

CLI = sys.argv[1]
TOP = Path(__file__).resolve().parent.parent
# (product, belt width, teeth, the wheel's other fields)
WHEELS = [
    ("omega-8m", 30, 35, "bore_mm: 24"),
    ("omega-8m", 30, 36, "bore_mm: 42"),
    ("omega-8m", 30, 200, 'bore_mm: 60, taper_bush: "3020"'),
    ("omega-5m", 15, 20, "bore_mm: 8, hub: (set_screws: 2)"),
    ("omega-3m", 9, 10, ""),
    ("omega-14m", 40, 41, "bore_mm: 38.1, flanges: Far"),
    ("std-s8m", 25, 22, "bore_mm: 20, keyless: true, flanges: Near"),
    ("zr-xl", 9.5, 11, "bore_mm: 6, face_mm: 12"),
    ("printer-2gt", 6, 20, "bore_mm: 5"),
    ("synchroflex-t5", 10, 21, "bore_mm: 10, flanges: Neither"),
    ("synchroflex-at5", 16, 12, "hub: (length_mm: 0)"),
]


def write_design(folder, product, width, teeth, fields):
    design = Path(folder, "design.ron")
    design.write_text(f"""(format: 3, belt: (product: "{product}", width_mm: {width}), pulleys: [
        (role: Driver, wheel: Toothed({teeth}), x_mm: 0, y_mm: 0, {fields}),
        (role: Driven, wheel: Toothed(40), x_mm: 900, y_mm: 0)])""")
    return design


def export(design, path, *flags):
    subprocess.run([CLI, "export", design, "-o", path, *flags], check=True, capture_output=True)
    return path


def check_wheel(design, folder, number, *flags):
    """Gives the solid's volume, and the area within its grooves."""
    step, stl, dxf, pdf = (
        export(design, f"{folder}/wheel.{ending}", "--wheel", str(number), *flags) for ending in ("step", "stl", "dxf", "pdf")
    )
    what = (Path(design).read_text(), number)
    (solid,) = valid_solids(step)
    assert {surface.GetType() for surface in surfaces(solid)} <= {GeomAbs_Plane, GeomAbs_Cylinder, GeomAbs_Cone}, what
    volume, mesh = measured(solid)[0], trimesh.load_mesh(stl)
    assert mesh.is_watertight and mesh.is_winding_consistent, what
    assert math.isclose(mesh.volume, volume, rel_tol=0.01), what
    text = subprocess.run(["pdftotext", pdf, "-"], check=True, capture_output=True, text=True).stdout
    assert text.count("\f") == 1, what
    drawing = ezdxf.readfile(dxf)
    assert not drawing.audit().has_errors, what
    result = json.loads(subprocess.run([CLI, "solve", design, "--json"], capture_output=True).stdout)
    pulley = result["pulleys"][number - 1]
    if not pulley["teeth"]:
        return volume, None
    (grooves,) = drawing.modelspace().query('*[layer=="GROOVES"]')
    corners = grooves.get_points("xyb")
    assert grooves.closed and len(corners) % pulley["teeth"] == 0 and any(bulge for _, _, bulge in corners), what
    assert math.isclose(2 * max(math.hypot(x, y) for x, y, _ in corners), pulley["outside_diameter_mm"], abs_tol=1e-4), what
    assert "Groove basis" in text and all(b"Groove basis" in Path(path).read_bytes() for path in (step, stl, dxf)), what
    return volume, area(grooves)


def check_a_plain_disc(folder):
    """With no flange and no hub, the volume is the outline's area less the bore, times the face."""
    fields = "bore_mm: 6, face_mm: 20, flanges: Neither, hub: (length_mm: 0)"
    design = write_design(folder, "omega-5m", 15, 30, fields)
    (volume, inside), (_, cleared) = (check_wheel(design, folder, 1, *flags) for flags in ([], ["--clearance", "0.1"]))
    assert math.isclose(volume, (inside - math.pi * 3**2) * 20, rel_tol=1e-5)
    # 60 flanks, each 2.05 mm high, move back by 0.1 mm.
    assert math.isclose(inside - cleared, 60 * 2.05 * 0.1, rel_tol=0.05)


def check_the_assembly(folder):
    """Each wheel is the solid that it is alone."""
    design = TOP / "tests/fixtures/format-3/made.ron"
    _belt, *wheels = valid_solids(export(design, f"{folder}/drive.step", "--teeth"))
    assert len(wheels) == 3
    for number, solid in enumerate(wheels, 1):
        assert math.isclose(measured(solid)[0], check_wheel(design, folder, number)[0], rel_tol=1e-5)


with tempfile.TemporaryDirectory() as folder:
    for wheel in WHEELS:
        check_wheel(write_design(folder, *wheel), folder, 1)
    check_a_plain_disc(folder)
    check_the_assembly(folder)
print(f"{len(WHEELS) + 4} wheels read back")
