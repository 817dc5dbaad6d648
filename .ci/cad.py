"""Reads Pitchline's CAD files with Open CASCADE and ezdxf, for the checks beside it."""
import math

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS


def parts_of(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def valid_solids(path):
    reader = STEPControl_Reader()
    assert reader.ReadFile(path) == IFSelect_RetDone, path
    reader.TransferRoots()
    solids = list(parts_of(reader.OneShape(), TopAbs_SOLID))
    assert all(BRepCheck_Analyzer(solid).IsValid() and measured(solid)[0] > 0 for solid in solids), path
    return solids


def measured(solid):
    """Its volume, and its centre of mass."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, properties)
    return properties.Mass(), properties.CentreOfMass()


def surfaces(solid):
    return [BRepAdaptor_Surface(TopoDS.Face(face)) for face in parts_of(solid, TopAbs_FACE)]


def area(polyline):
    """Of a closed DXF polyline with arcs; positive where it runs counter-clockwise."""
    corners, total = list(polyline.get_points("xyb")), 0
    for (x0, y0, bulge), (x1, y1, _) in zip(corners, corners[1:] + corners[:1]):
        total += (x0 * y1 - x1 * y0) / 2
        if bulge:
            sweep = 4 * math.atan(bulge)
            total += (math.hypot(x1 - x0, y1 - y0) / 2 / math.sin(sweep / 2)) ** 2 * (sweep - math.sin(sweep)) / 2
    return total
