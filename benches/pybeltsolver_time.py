"""Times pybeltsolver on a layout, for benches/speed.rs.

The argument is a JSON list of [x, y, radius]; a negative radius is a wheel on the belt's back.
Prints the median seconds for one solve, and the path's length.
"""
import json
import statistics
import sys
import timeit

import numpy as np
from pybeltsolver import Belt, BeltFace, Circle

wheels = json.loads(sys.argv[1])
circles = [Circle(abs(radius), np.array([x, y])) for x, y, radius in wheels]
faces = [BeltFace.FRONT if radius > 0 else BeltFace.BACK for _, _, radius in wheels]
runs = timeit.repeat(lambda: Belt(circles, faces), number=10, repeat=51)
print(statistics.median(runs) / 10, Belt(circles, faces).total_length)
