"""Start-up time and idle memory of the window, against an empty eframe window.

    cargo build --release --features bench --bins --example empty-window
    xvfb-run -a -s '-screen 0 1280x720x24 -noreset' python3 benches/startup.py

Needs Linux and xev (Debian: x11-utils). eframe maps its window once the first frame is painted, so
start-up is the time from launch until the X server reports that.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RELEASE = Path(__file__).resolve().parent.parent / "target/release"
RUNS = 11
LIMIT = 1.5


def measure(program):
    """Seconds to the first frame, and resident MB after two idle seconds."""
    events = subprocess.Popen(["stdbuf", "-oL", "xev", "-root", "-event", "substructure"], stdout=subprocess.PIPE, text=True)
    time.sleep(0.3)
    with tempfile.TemporaryDirectory() as home:
        start = time.perf_counter()
        window = subprocess.Popen([program], env={**os.environ, "PITCHLINE_HOME": home})
        try:
            next(line for line in events.stdout if line.startswith("MapNotify"))
            seconds = time.perf_counter() - start
            time.sleep(2)
            status = Path(f"/proc/{window.pid}/status").read_text()
        finally:
            for process in (window, events):
                process.kill()
                process.wait()
    return seconds, int(status.split("VmRSS:")[1].split()[0]) / 1000


samples = [(measure(RELEASE / "pitchline"), measure(RELEASE / "examples/empty-window")) for _ in range(RUNS)]
ratios = []
for index, (name, unit) in enumerate([("start-up", "s"), ("idle memory", "MB")]):
    ours, empty = (statistics.median(pair[side][index] for pair in samples) for side in (0, 1))
    ratios.append(ours / empty)
    print(f"{name}: {ours:.3g} {unit} against {empty:.3g} {unit}, ratio {ours / empty:.2f}")
sys.exit(max(ratios) > LIMIT)
