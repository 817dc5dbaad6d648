"""Reads the STEP file of every example and case with Open CASCADE, and works the volumes out again."""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import ezdxf
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane

from cad import area, measured, surfaces, valid_solids

CLI = sys.argv[1]
TOP = Path(__file__).resolve().parent.parent


def solids_of(design, path):
    subprocess.run([CLI, "export", design, "-o", path], check=True, capture_output=True)
    return valid_solids(path)


def cylinders(solid):
    """Each cylindrical face's radius."""
    for surface in surfaces(solid):
        assert surface.GetType() in (GeomAbs_Plane, GeomAbs_Cylinder)
        if surface.GetType() == GeomAbs_Cylinder:
            yield surface.Cylinder().Radius()


def check(design, folder):
    result = json.loads(subprocess.run([CLI, "solve", design, "--json"], capture_output=True).stdout)
    solids = solids_of(design, f"{folder}/drive.step")
    if result["path_length_mm"] is not None:
        subprocess.run([CLI, "export", design, "-o", f"{folder}/drive.dxf"], check=True)
        faces = ezdxf.readfile(f"{folder}/drive.dxf").modelspace().query('LWPOLYLINE[layer=="BELT"]')
        volume = sum(map(area, faces)) * result["belt"]["width_mm"]
        assert math.isclose(measured(solids.pop(0))[0], volume, rel_tol=1e-6), design
    for solid, pulley in zip(solids, result["pulleys"], strict=True):
        centre = measured(solid)[1]
        place = [pulley[f"entered_{name}"] if pulley[name] is None else pulley[name] for name in ("x_mm", "y_mm")]
        assert math.dist((centre.X(), centre.Y()), place) < 1e-6, design
        assert list(cylinders(solid)), design


def check_against_the_print(folder):
    """The knitting machine on a 42 mm shaft: OMEGA 1200 8M 30, and TB 36-8M-30 with da 90.30, DB 98.5 and b1 38."""
    design = Path(folder, "bored.ron")
    design.write_text((TOP / "tests/cases/knitting-machine.ron").read_text().replace("Driver,", "Driver, bore_mm: 42,"))
    belt, driver, driven = solids_of(design, f"{folder}/bored.step")
    # The body lies from 0.686 mm inside the pitch line to the back: 5.4 mm of belt less 3.2 mm of tooth.
    assert math.isclose(measured(belt)[0], 30 * 2.2 * (1200 + 2 * math.pi * (1.1 - 0.686)), rel_tol=1e-6)
    assert math.isclose(measured(driver)[0], math.pi / 4 * (90.30**2 * 34 + 98.5**2 * 4 - 42**2 * 38), rel_tol=1e-6)
    assert min(cylinders(driven)) > 50, "a bore was not given"


def check_two_stages(folder):
    """Each stage's belt lies in its own plane, and both pulleys of the layshaft on one axis."""
    design = TOP / "tests/fixtures/format-3/stages.ron"
    first_belt, _, first, second_belt, second, _ = (measured(solid)[1] for solid in solids_of(design, f"{folder}/stages.step"))
    assert math.isclose(first_belt.Z(), 0, abs_tol=1e-6) and math.isclose(second_belt.Z(), 64, abs_tol=1e-6)
    assert math.dist((first.X(), first.Y()), (second.X(), second.Y())) < 1e-6
    subprocess.run([CLI, "export", design, "-o", f"{folder}/stages.dxf"], check=True)
    assert len(ezdxf.readfile(f"{folder}/stages.dxf").modelspace().query('LWPOLYLINE[layer=="BELT"]')) == 4


with tempfile.TemporaryDirectory() as folder:
    designs = sorted([*TOP.glob("assets/designs/*.ron"), *TOP.glob("tests/cases/*.ron")])
    for design in designs:
        check(design, folder)
    check_against_the_print(folder)
    check_two_stages(folder)
print(f"solids of {len(designs)} designs read back")
