"""`grillage serve` on a large folder: the time to list it, over the time to rate it.

Run `python benchmarks/folder.py [COUNT]`. It also gives a keystroke's time while the list is being rated,
over its time afterwards, and the time until a restarted server shows every rating.
"""

import re
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import httpx
from permit import write_bridges


@contextmanager
def serving(folder: Path) -> Iterator[httpx.Client]:
    command = [sys.executable, "-m", "grillage", "serve", str(folder), "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.findall(r"http://\S+", server.stdout.readline())[0]
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                client.get("/")
                yield client
        finally:
            server.kill()


def keystroke(client: httpx.Client, bridge: dict[str, object]) -> float:
    start = time.perf_counter()
    client.post("/api/check", json={"bridge": {"data": bridge | {"name": str(start)}}})
    return time.perf_counter() - start


def fill_in(client: httpx.Client, count: int, bridge: dict[str, object]) -> tuple[float, float, list[float]]:
    """The seconds to the first list and to the last rating, and those of each keystroke between."""
    start, first, typed = time.perf_counter(), 0.0, []
    while True:
        rows = client.post("/api/shelf/list", json={}).json()["rows"]
        assert len(rows) == count
        first = first or time.perf_counter() - start
        if all(row["state"] != "pending" for row in rows):
            assert all(row["state"] == "rated" for row in rows)
            return first, time.perf_counter() - start, typed
        typed.append(keystroke(client, bridge))
        time.sleep(0.7)


def main(count: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        write_bridges(folder := Path(scratch), count)
        bridge = tomllib.loads((folder / "000.toml").read_text())
        with serving(folder) as client:
            listed, rated, busy = fill_in(client, count, bridge)
            quiet = [keystroke(client, bridge) for _ in range(20)]
        with serving(folder) as client:
            again = fill_in(client, count, bridge)[1]
    print(f"{count} bridges are listed in {listed:.2f} s and rated in {rated:.0f} s: {listed / rated:.4f}")
    print(f"After a restart, every rating is there in {again:.1f} s: {again / rated:.3f}")
    print(
        f"A keystroke meanwhile takes {statistics.median(busy) / statistics.median(quiet):.1f} times as long"
    )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
