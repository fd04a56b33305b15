import json
import os
import socket
import sys

import pytest
from distributed import LocalCluster

import grillage
from grillage.parallel import cluster, processes, workers
from grillage.parallel.workers import Workers
from grillage.studies.score import scoring
from tests import commands
from tests.studies import where_run, write_bridge, write_inventory


def start_cluster(count, **options):
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"} | options
    return LocalCluster(n_workers=count, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **local)


@pytest.fixture(scope="module", params=["forked if safe", "started afresh"])
def either_kind(request):
    with pytest.MonkeyPatch.context() as patch:
        for module in (processes, workers) if request.param == "started afresh" else ():
            patch.setattr(module, "can_fork", lambda: False)
        yield


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    """Both studies as one function of where they run, and their results on one job."""
    bridge = write_bridge(tmp_path_factory.mktemp("sweep"))
    folder = write_inventory(tmp_path_factory.mktemp("inventory"), (30, 60))
    sweep = grillage.Sweep(group=2, parts="bottom flange, severed", places=2, losses="90%")

    def run(**where):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(scoring, "CHUNK", 9)
            scores = grillage.score(bridge, sweep=sweep, limits=True, **where)
        return scores.as_dict(), grillage.inventory(folder, repairs=False, **where).as_dict()

    alone = run(jobs=1)
    assert (len(alone[0]["scenarios"]), len(alone[0]["posting_losses"]), len(alone[1]["bridges"])) == (
        24,
        3,
        2,
    )
    return run, alone


def test_two_jobs_give_the_tables_of_one(studies, either_kind):
    run, alone = studies
    assert run(jobs=2) == alone


def test_tasks_are_drawn_as_needed_and_run_elsewhere_on_one_thread(either_kind):
    drawn = []
    results = Workers(2).run(where_run, (drawn.append(task) or task for task in range(20)), 20)
    first = next(results)
    assert len(drawn) < 20
    tasks, pids, threads = zip(first, *results, strict=True)
    assert sorted(tasks) == list(range(20))
    assert os.getpid() not in pids
    assert set(threads) == {1}


def test_workers_that_are_spawned_as_on_windows_inherit_nothing(monkeypatch):
    """The tests of `either_kind` take this path too, so all that they send survives pickling."""
    monkeypatch.setattr(sys, "platform", "win32")
    assert not processes.can_fork()
    monkeypatch.undo()
    for module in (processes, workers):
        monkeypatch.setattr(module, "can_fork", lambda: False)
    monkeypatch.setattr(sys, "only_in_the_parent", True, raising=False)
    assert list(Workers(2).run(lambda name: hasattr(sys, name), ["only_in_the_parent"] * 2, 2)) == [False] * 2


def test_by_default_only_long_work_leaves_this_process(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    assert [pid for _, pid, _ in Workers().run(where_run, [0], 1, 60.0)] == [os.getpid()]
    assert os.getpid() not in [pid for _, pid, _ in Workers().run(where_run, [0, 1], 2, 60.0)]


def test_a_worker_that_dies_is_an_error_and_not_a_hang():
    with pytest.raises(grillage.InputError, match="a worker process died"):
        list(Workers(2).run(os._exit, [1, 1], 2))


def test_a_dask_cluster_gives_the_tables_of_one_job(studies):
    run, alone = studies
    with start_cluster(2) as local:
        assert run(scheduler=local.scheduler_address) == alone
        assert local.scheduler.n_tasks >= 8 + 3 + 2
        with pytest.raises(ValueError, match="not a number"):
            list(Workers(scheduler=local.scheduler_address).run(float, ["1", "not a number"], 2))


@pytest.fixture
def failing_cluster(monkeypatch):
    """The address of a cluster whose one worker is gone once the first result is in."""
    finished = cluster._finished

    def then_gone(running):
        for result in finished(running):
            yield result
            local.scale(0)
            local.sync(local._correct_state)
            monkeypatch.setattr(cluster, "PATIENCE", 1)

    monkeypatch.setattr(cluster, "_finished", then_gone)
    monkeypatch.setattr(cluster, "QUEUED", 1)
    with start_cluster(1, processes=False, protocol="tcp://") as local:
        yield local.scheduler_address


def test_an_inventory_whose_workers_are_gone_says_so_and_resumes(failing_cluster, tmp_path):
    folder = write_inventory(tmp_path, (20, 50))
    result = commands.run("inventory", folder, "--no-repairs", "--scheduler", failing_cluster)
    assert result.exit_code == 2
    assert f"--scheduler: the cluster at {failing_cluster} has had no workers" in result.stderr
    assert "the results of 1 of the 2 bridges are kept" in result.stderr
    resumed = grillage.inventory(folder, repairs=False, store=folder / ".grillage", jobs=1)
    assert (resumed.reused, len(resumed.bridges)) == (1, 2)


def test_a_score_whose_workers_are_gone_gives_what_was_rated(failing_cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(scoring, "CHUNK", 6)
    bridge = write_bridge(tmp_path, rows=[f"{name},1,,,bottom flange,20%" for name in "abcde"])
    result = commands.run(
        "score", bridge, "--damage", tmp_path / "bridge.csv", "--scheduler", failing_cluster, "--json"
    )
    assert result.exit_code == 2
    assert "has had no workers" in result.stderr
    scores = json.loads(result.stdout)
    assert [[row["name"] for row in scores[key]] for key in ("scenarios", "failed")] == [[*"ab"], [*"cde"]]
    assert "only 2 of the 5 scenarios are ranked" in scores["warnings"][0]


def test_a_scheduler_that_goes_is_an_error_and_not_a_hang(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 2)
    with start_cluster(1, processes=False, protocol="tcp://") as local:
        results = Workers(scheduler=local.scheduler_address).run(abs, range(50), 50)
        next(results)
    with pytest.raises(grillage.InputError, match="dropped the work"):
        list(results)


def test_a_cluster_without_a_scheduler_or_workers_is_refused(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(grillage.InputError, match="no Dask scheduler answers"):
            list(Workers(scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}").run(abs, [1], 1))
    monkeypatch.setattr(cluster, "PATIENCE", 2)
    with start_cluster(0) as local, pytest.raises(grillage.InputError, match="no workers"):
        list(Workers(scheduler=local.scheduler_address).run(abs, [1], 1))


def test_a_worker_with_another_version_refuses_the_task():
    with pytest.raises(grillage.InputError, match="Install the same version"):
        cluster._same_program("0.0.1", abs, 1)
