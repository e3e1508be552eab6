from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import LocalCluster

import reliasym
from reliasym import parallel
from reliasym.errors import InputError

# Enough paths for several pieces of work, on a model with rules and general timers.
SIMULATION = [
    "simulate", "opportunistic-replacement", "-m", "reliability(3)", "--precision", "0.004",
    "--seed", "7", "--format", "json",
]  # fmt: skip


def test_results_keep_their_order_and_errors_arrive():
    with ThreadPoolExecutor(3) as threads:
        assert parallel.spread(abs, range(-50, 0), threads) == list(range(50, 0, -1))
        with pytest.raises(ValueError, match="literal"):
            parallel.spread(int, ["1", "x"], threads)


def test_threads_give_the_same_result():
    model = reliasym.load("cold-standby-general")
    with ThreadPoolExecutor(3) as threads:
        assert model.simulate("mtsf", precision=0.02, executor=threads) == model.simulate(
            "mtsf", precision=0.02
        )


def test_processes_give_the_same_result(cli):
    assert cli(*SIMULATION, "--jobs", 2).json == cli(*SIMULATION).json


def test_a_dask_cluster_gives_the_same_result(cli):
    local = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://"}
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, processes=False, scheduler_port=0, **local) as cluster:
        there = cli(*SIMULATION, "--scheduler", cluster.scheduler_address)
    assert there.json == cli(*SIMULATION).json


@pytest.mark.parametrize(
    ("jobs", "scheduler", "message"), [(2, "anywhere", "Keep one"), (1, " ", "is empty")]
)
def test_a_bad_choice_of_workers(jobs, scheduler, message):
    with pytest.raises(InputError, match=message), parallel.executor(jobs, scheduler):
        pass


def test_a_scheduler_that_does_not_answer(monkeypatch):
    def refuse(*_, **__):
        raise OSError("Timed out")

    monkeypatch.setattr("distributed.Client", refuse)
    with pytest.raises(InputError, match="no Dask scheduler answers"), parallel.executor(1, "x"):
        pass


def test_a_worker_reports_a_missing_value(cli):
    found = cli("evaluate", "cold-standby", "-m", "reliability(t)", "--vary", "mu=1,2", "--jobs", 2)
    assert (found.status, found.err) == (2, "t has no value. Give it one, as in --at t=1.\n")
