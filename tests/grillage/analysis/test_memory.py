"""What cannot fit in memory is refused before the work, and what fits is not."""

import json
import re
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest

import grillage
from cases.factors import Factors
from cases.loads import hl93
from grillage import memory
from grillage.analysis import bounds, footprint, influence, structure, traffic
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.parallel import workers
from grillage.rating.rater import Rater
from grillage.studies.inventory import one_bridge as inventory_bridge
from grillage.web.page_inputs import PageReader
from grillage.web.queue import _respond
from grillage.web.worker import Worker
from tests.commands import run
from tests.studies import bridge_text, where_run, write_bridge, write_inventory

SIXTY_GIRDERS = Path(__file__).parents[2] / "data" / "faults" / "sixty-girders" / "bridge.toml"
GB = 10**9


def sized(spans, girders, skew=0):
    text = SIXTY_GIRDERS.read_text().replace("count = 60", f"count = {girders}")
    return text.replace('["35 ft"]', f'{json.dumps(["35 ft"] * spans)}\nskew = "{skew} deg"')


def with_room(monkeypatch, free):
    monkeypatch.setattr(memory, "shared_room", lambda: memory.Room(free, "on this machine"))


def out_of_memory(*_, **__):
    raise MemoryError


@pytest.mark.parametrize("shape", [(1, 30, 0), (4, 7, 30)])
def test_the_estimate_is_a_little_under_the_measured_peak(shape):
    bridge = parse_bridge(sized(*shape).encode(), "bridge.toml")
    tracemalloc.start()
    try:
        built = structure.Structure(bridge)
        built.intact.envelopes.bound(hl93(Factors()))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 0.75 * peak < built.footprint.least <= peak


def test_the_lane_tables_of_a_wide_deck_are_not_all_held_at_once():
    """For the 10,560 cases of sixty girders, all of them would take 2.3 GB."""
    bridge = grillage.read_bridge(SIXTY_GIRDERS)
    lanes = traffic.build_traffic(structure.build_mesh(bridge), bridge.roadways)
    effects = lanes.centres[:, None] ** 0 * range(1_000)
    tracemalloc.start()
    try:
        totals = lanes.totals(effects)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert totals[-1] == pytest.approx(lanes.count * effects[0])
    assert peak < 8 * lanes.count * len(lanes.previous) * 1_000 / 4


def test_batches_change_no_result(monkeypatch):
    bridge = parse_bridge(bridge_text().encode(), "bridge.toml")
    whole = Rater(bridge).intact
    load = whole.rater.design_case.load
    expected = whole.effects.bound(load).copy(), whole.design.rf
    monkeypatch.setattr(influence, "SOLVED_AT_ONCE", 7)
    for module in (bounds, traffic):
        monkeypatch.setattr(module, "AT_ONCE", 700)
    monkeypatch.setattr(traffic, "CACHED", 700)
    batched = Rater(bridge).intact
    assert batched.effects.bound(load) == pytest.approx(expected[0], rel=1e-5)  # in single precision
    assert batched.design.rf == pytest.approx(expected[1], rel=1e-12)


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
def test_sixty_spans_are_refused_under_a_real_limit(tmp_path):
    (tmp_path / "long.toml").write_text(sized(60, 20))
    limited = ["sh", "-c", 'ulimit -v 2000000 && exec "$@"', "sh", sys.executable, "-m", "grillage"]
    ended = subprocess.run([*limited, "assess", tmp_path / "long.toml"], capture_output=True, text=True)
    assert (ended.returncode, ended.stdout, ended.stderr.count("\n")) == (2, "", 1)
    said = (
        r"long.toml, spans: .* need about ([\d.]+) GB .* is available under the limit of 2.0 GB that `ulimit"
    )
    # 58 lines of 1,201 nodes have 3 freedoms each, and a girder has 2 x 1,260 forces and 61 reactions.
    surfaces = 8 * (58 * 1_201 * 3) * 20 * (2 * 1_260 + 61) / GB
    assert surfaces < float(re.search(said, ended.stderr)[1]) < 1.05 * surfaces
    assert "`continuous = false`" in ended.stderr


@pytest.mark.parametrize("command", ["assess", "score --sweep --jobs 2", "pushover", "forecast", "analyze"])
def test_every_command_refuses_before_the_work(tmp_path, monkeypatch, command):
    with_room(monkeypatch, 50_000_000)
    monkeypatch.setattr(structure, "build_frame", None)
    (tmp_path / "sheet.csv").write_text("girder,part,loss\n1,bottom flange,10%\n")
    (tmp_path / "wheels.csv").write_text("x (ft),y (ft),load (kip)\n10,10,16\n")
    options = ["--wheels", tmp_path / "wheels.csv", "--at", "10 ft"] if command == "analyze" else []
    (bridge := tmp_path / "bridge.toml").write_text(f"{SIXTY_GIRDERS.read_text()}[mesh]\ndivisions = 50\n")
    result = run(*command.split(), bridge, "--damage", tmp_path / "sheet.csv", *options)
    assert result.exit_code == 2
    assert f"{bridge}, girders.count: a span of 60 girders needs about" in result.stderr
    assert "50 MB is available on this machine. Run it with more memory" in result.stderr


def test_the_limit_is_exact_and_holds_for_each_state(tmp_path, monkeypatch):
    monkeypatch.setattr(footprint, "NEGLIGIBLE", 0)
    bridge = grillage.read_bridge(write_bridge(tmp_path, rows=["found,1,,,web,10%"]))
    [scenario] = grillage.read_damage(tmp_path / "bridge.csv", bridge)
    need = footprint.bridge_footprint(bridge)
    with_room(monkeypatch, need.least - 1)
    with pytest.raises(grillage.InputError, match="to be analysed"):
        Rater(bridge)
    with_room(monkeypatch, need.least)
    rater = Rater(bridge)
    assert rater.intact.design.rf.min() > 0
    with_room(monkeypatch, need.state - 1)
    with pytest.raises(grillage.InputError, match="for each damaged or repaired state"):
        rater.state(scenario.findings)


V2 = {"memory.max": 2 * GB, "memory.current": GB, "memory.stat": "anon 5\nactive_file 3\ninactive_file 4"}
V1 = {"memory.limit_in_bytes": 2 * GB, "memory.usage_in_bytes": GB, "memory.stat": "total_inactive_file 7"}


@pytest.mark.parametrize(
    ("line", "folder", "files", "free"),
    [
        ("0::/job/step", "job", V2, GB + 7 + 100),
        ("0::/out/of/sight", "", V2 | {"memory.swap.max": 30, "memory.swap.current": 10}, GB + 7 + 20),
        ("4:memory:/job", "memory/job", V1, GB + 7 + 100),
        ("0::/job", "job", V2 | {"memory.max": "max"}, None),
        ("3:cpu:/job", "memory/job", V1, None),
    ],
)
def test_a_containers_limit_is_read(tmp_path, monkeypatch, line, folder, files, free):
    """What is free is the limit, less what is used, with the file cache and the swap that is allowed."""
    (tmp_path / folder).mkdir(parents=True, exist_ok=True)
    for name, value in files.items():
        (tmp_path / folder / name).write_text(f"{value}\n")
    (tmp_path / "own").write_text(f"{line}\n")
    monkeypatch.setattr(memory, "OWN_CGROUPS", tmp_path / "own")
    monkeypatch.setattr(memory, "CGROUPS", tmp_path)
    assert [room.free for room in memory._under_cgroups(swap=100)] == ([free] if free else [])


def test_no_more_workers_start_than_fit(monkeypatch):
    started = []
    monkeypatch.setattr(
        workers, "run_in_processes", lambda n, work, tasks: started.append(n) or map(work, tasks)
    )
    for free, jobs in ((5 * GB // 2, 2), (GB // 2, 1)):
        with_room(monkeypatch, free)
        with pytest.warns(UserWarning, match=f"4 jobs would need about 4.* GB .* goes on with {jobs}"):
            done = list(workers.Workers(4).run(where_run, range(4), 4, bytes_each=GB))
        assert [task for task, _, _ in done] == [0, 1, 2, 3]
    assert started == [2]


def test_a_bridge_too_large_for_an_inventory_stops_nothing(tmp_path, monkeypatch):
    write_inventory(tmp_path, (20, 50))
    (tmp_path / "a.toml").write_text(sized(12, 20))
    with_room(monkeypatch, GB)
    worst = inventory_bridge.worst_scenario

    def short_on_one(rater, scenarios):
        return (out_of_memory if "38 ft" in rater.bridge.name else worst)(rater, scenarios)

    monkeypatch.setattr(inventory_bridge, "worst_scenario", short_on_one)
    monkeypatch.setattr(workers, "run_in_processes", lambda _, work, tasks: map(work, tasks))
    result = grillage.inventory(tmp_path, repairs=False, jobs=2)
    assert [row["file"] for row in result.bridges] == ["b1.toml"]
    (_, too_large), (_, ran_out) = result.errors
    assert too_large.startswith("a.toml, spans: 12 continuous spans of 20 girders need about")
    assert ran_out.startswith("b0.toml: the memory ran out")


def test_memory_that_runs_out_is_a_message_in_a_command_and_in_the_page(tmp_path, monkeypatch):
    monkeypatch.setattr(structure, "influence_surfaces", out_of_memory)
    result = run("assess", write_bridge(tmp_path), "--out", tmp_path / "out")
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "bridge.toml: the memory ran out" in result.stderr
    answer = _respond(out_of_memory, Worker(PageReader()), b"{}")
    assert answer.status_code == 200
    assert "memory ran out" in json.loads(answer.body)["errors"][0]
