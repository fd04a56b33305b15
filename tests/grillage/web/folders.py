"""Small folders of bridges, and a real server on one."""

import re
import subprocess
import sys
from contextlib import contextmanager

CREEK = """\
# From the 1962 plans
format = 1
name = "Creek"
spans = ["30 ft"]   # between bearings
continuous = false
credit_shed_load = true
mesh = { divisions = 6 }

[deck]
thickness = "8 in"
fc = "4 ksi"
overhang = "2 ft"
barrier_width = "15 in"
barrier_weight = "0.3 kip/ft"
wearing_surface = "25 psf"

[girders]
count = 3
spacing = "7 ft"
section = "W30x108"
fy = "50 ksi"
composite = true
"""
HEADER = "scenario,girder,from,to,part,loss\n"
LIGHT = "Light,2,10 ft,20 ft,bottom flange,10%\n"
STRIKE = "Strike,1,14 ft,16 ft,severed,\nStrike,2,14 ft,16 ft,severed,\n"
EXPORT = """\
8 - Structure Number,27 - Year Built,43A - Main Span Material,43B - Main Span Design,34 - Skew Angle (degrees)
T1,1950,'Concrete','Tee Beam',0
"""


def put_bridge(folder, name, rows=None, text=CREEK):
    (bridge := folder / f"{name}.toml").write_text(text.replace("Creek", name.title()))
    if rows is not None:
        bridge.with_suffix(".csv").write_text(HEADER + rows)
    return bridge


def users_files(folder):
    """Every file but the program's own store."""
    paths = (path for path in folder.rglob("*") if path.is_file() and ".grillage" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@contextmanager
def serving(*folder, port=0):
    """Yields the address. The server is killed outright."""
    command = [sys.executable, "-m", "grillage", "serve", *folder, "--port", str(port), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.kill()
