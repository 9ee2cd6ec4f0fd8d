"""Long calls: time limits, progress, Ctrl-C, threads and processes."""

import inspect
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import tmesh

# Its formula is far out of reach.
HARD = tmesh.SplineSpace(tmesh.generate_mesh("tangle", 40), 3)
WEAVE = tmesh.SplineSpace(tmesh.generate_mesh("weave-random", 60), 3)


def test_the_searches_have_the_commands_time_limit(command):
    for name, subcommand in [
        ("stability", "stability"),
        ("determinants", "det"),
        ("verify", "verify"),
        ("shrink", "shrink"),
        ("stabilize", "stabilize"),
        ("dimension", "dim"),
    ]:
        limit = inspect.signature(getattr(tmesh, name)).parameters["timeout"].default or 0
        assert f"no limit (default: {limit})" in " ".join(command(subcommand, "--help").split())


def test_when_the_time_runs_out_no_unproved_value_is_given():
    with pytest.raises(tmesh.OutOfBudget):
        tmesh.dimension(WEAVE, timeout=1e-9)
    assert not tmesh.determinants(HARD, timeout=0.1).finished


def test_progress_comes_in_the_calling_thread_and_can_stop_the_work():
    seen = []
    tmesh.dimension(WEAVE, progress=lambda progress: seen.append((progress.stage, threading.get_ident())))
    assert seen
    assert all(stage and thread == threading.get_ident() for stage, thread in seen)
    with pytest.raises(ZeroDivisionError):
        tmesh.stability(HARD, timeout=None, progress=lambda _: 1 / 0)


def test_ctrl_c_stops_a_call_while_another_thread_runs():
    started = threading.Event()

    def interrupt():
        # This thread gets to run only if the call has released the GIL.
        started.wait()
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        tmesh.stability(HARD, timeout=None, progress=lambda _: started.set())
    signal.signal(signal.SIGINT, previous)
    assert tmesh.dimension(HARD).value > 0


def answers(space):
    return tmesh.dimension(space), tmesh.stability(space).verdict


def spaces():
    return [
        tmesh.SplineSpace(tmesh.generate_mesh(family, 6, seed=seed), 3)
        for family in ("pinwheel", "random")
        for seed in range(1, 5)
    ]


def test_threads_give_the_same_answers():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(answers, spaces())) == list(map(answers, spaces()))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_give_the_same_answers_after_the_parent_has_used_its_threads(method):
    expected = list(map(answers, spaces()))
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(answers, spaces()).get(100) == expected
        assert pool.apply_async(tmesh.dimension, [WEAVE]).get(100) == tmesh.dimension(WEAVE)
