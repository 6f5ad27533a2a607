"""The JVM's life, as seen from outside."""

import concurrent.futures
import multiprocessing
import signal
import subprocess
import sys

import psutil
import pytest

import pyrecourse as rc
from conftest import EXAMPLES

ENDLESS = f"""
import sys
import pyrecourse as rc
problem = rc.load({str(EXAMPLES / "network/network.cor")!r})
try:
    result = problem.solve(samples=200, gap=0, solver="ph", progress="lines")
    print(result.status, result.objective > 0, len(result.decision) > 0)
except rc.RecourseError as fault:
    print(fault)
print(problem.solve(samples=10).status)
"""


def jvm_of(process):
    (jvm,) = [child for child in process.children() if child.name() == "java"]
    return jvm


@pytest.fixture
def solving():
    """A Python in a process group of its own, whose solve has finished a round."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with psutil.Popen([sys.executable, "-c", ENDLESS], start_new_session=True, **pipes) as python:
        assert any(line.startswith("iteration") for line in python.stderr)
        yield python
        if python.poll() is None:
            python.kill()


def test_one_jvm_serves_all_calls_and_has_no_port(farmer):
    jvm = jvm_of(psutil.Process())
    farmer.solve(solver="lshaped")

    assert jvm_of(psutil.Process()) == jvm
    assert jvm.net_connections("inet") == []


def test_ctrl_c_gives_the_best_result_so_far(solving):
    subprocess.run(["kill", "-INT", "--", f"-{solving.pid}"], check=True)

    assert solving.communicate(timeout=60)[0].splitlines() == ["interrupted True True", "optimal"]


def test_the_jvm_ends_when_python_is_killed(solving):
    jvm = jvm_of(solving)
    solving.kill()

    psutil.wait_procs([jvm], timeout=20, callback=None)
    assert not jvm.is_running() or jvm.status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize("cause", [signal.SIGKILL, signal.SIGTERM])
def test_a_jvm_that_dies_in_a_solve_is_replaced(cause, solving):
    jvm_of(solving).send_signal(cause)

    fault, status = solving.communicate(timeout=60)[0].splitlines()
    assert fault.startswith("The JVM that ran Recourse has ended")
    assert status == "optimal"


def test_a_result_outlives_its_jvm(farmer):
    result = farmer.solve()
    jvm_of(psutil.Process()).kill()

    with pytest.raises(rc.RecourseError, match="has ended, with code -9"):
        farmer.solve()
    assert farmer.evaluate(result).objective == pytest.approx(-108390)
    assert result.decision["acres"]["corn"] == pytest.approx(80)
    with pytest.raises(rc.RecourseError, match="Solve the problem again"):
        result.recourse["sell"]


def order_at(price):
    data = {"params": {"price": price}, "scenarios": {"demand": range(1, 100)}}
    return rc.load(EXAMPLES / "newsvendor.sp", **data).solve().decision["order"]


@pytest.mark.filterwarnings("ignore:.*use of fork")
def test_threads_and_forked_processes_get_their_own_answers():
    # The newsvendor orders the quantile 1 - cost / price.
    prices, orders = [2.5, 4, 5, 8], pytest.approx([20, 50, 60, 75])
    with concurrent.futures.ThreadPoolExecutor(4) as threads:
        assert list(threads.map(order_at, prices)) == orders
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(order_at, prices) == orders
    assert order_at(4) == pytest.approx(50)


def test_a_deploy_folder_is_followed(farmer, tmp_path):
    (tmp_path / "broken.jar").write_text("no jar")
    with pytest.warns(rc.RecourseWarning, match="broken.jar"):
        assert farmer.solve(deploy=tmp_path).status == "optimal"
    (tmp_path / "broken.jar").unlink()
    assert farmer.solve().status == "optimal"
