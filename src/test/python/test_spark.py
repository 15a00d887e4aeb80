"""Studies on a real standalone master with two workers, all on loopback."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import time
import urllib.request

import pytest

import environment
import prerequisites
from jar import JAR
from manual import FULL, programs
from project import ROOT

pytestmark = pytest.mark.skipif(not FULL or os.name == "nt", reason="installs Spark; run with -Pfull")

VERSIONS = ("3.5.10", "4.0.5", "4.3.0")
HOST = "127.0.0.1"
JAVA = prerequisites.find_java()

OWN_POLICIES = """
import static org.flatland4j.Flatland.*;
import static tech.tablesaw.aggregate.AggregateFunctions.mean;

import java.io.Serializable;
import java.util.List;
import org.flatland4j.sim.*;

public class Own {
    record Late(int step) implements Policy, Serializable {
        public Dispatcher start(Situation situation, long seed) {
            return (now, actions) -> actions.setAll(now.time() < step ? Action.NOTHING : Action.FORWARD);
        }
    }

    public static void main(String[] arguments) {
        var study = study(dataset("small-country"))
            .vary("interval", List.of(50, 200), (scenario, steps) -> scenario.malfunctions(every(steps)))
            .policies(new Late(30), portable(() -> perTrain((train, now) -> train.towardsTarget())), signalling())
            .measure("worst", episode -> episode.trains().intColumn("stepsLateAtLeast").max())
            .seeds(20);
        var result = (arguments[0].equals("cluster") ? study.onSpark() : study).run();
        save(result.episodes(), arguments[0] + "-episodes.csv");
        var trains = result.trains();
        save(trains, arguments[0] + "-trains.csv");
        save(result.malfunctions(), arguments[0] + "-malfunctions.csv");
        save(result.delays(), arguments[0] + "-delays.csv");
        save(result.summary("score"), arguments[0] + "-summary.csv");
        save(result.causes().table(), arguments[0] + "-causes.csv");
        var later = trains.where(trains.intColumn("train").isGreaterThan(0)).sortOn("name");
        save(later.summarize("reward", mean).by("topSpeed"), arguments[0] + "-groups.csv");
    }
}
"""


def free_port():
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


class Cluster:
    def __init__(self, folder, version):
        python = environment.apart(f"pyspark=={version}")
        self.home = next(python.parents[1].glob("lib/*/site-packages/pyspark"))
        self.variables = {**os.environ, "SPARK_HOME": str(self.home), "SPARK_LOCAL_IP": HOST}
        self.folder, self.port, self.page, self.processes = folder, free_port(), free_port(), []
        self.url = f"spark://{HOST}:{self.port}"

    def start(self):
        self.daemon("master.Master", "--port", self.port, "--webui-port", self.page)
        for name in ("a", "b"):
            work = ["--work-dir", self.folder / name, "--cores", 1, "--memory", "1g", "--webui-port", free_port()]
            self.daemon("worker.Worker", *work, self.url)
        wait_until(lambda: self.status().get("aliveworkers") == 2)

    def daemon(self, name, *arguments):
        command = [self.home / "bin/spark-class", f"org.apache.spark.deploy.{name}", "--host", HOST, *arguments]
        with open(self.folder / f"{len(self.processes)}.log", "w") as log:
            self.processes.append(
                subprocess.Popen(
                    list(map(str, command)), env=self.variables, stdout=log, stderr=log, start_new_session=True
                )
            )

    def status(self):
        try:
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            return json.load(direct.open(f"http://{HOST}:{self.page}/json/", timeout=5))
        except (OSError, ValueError):
            return {}

    def submit(self, *arguments):
        options = ["--master", self.url, "--conf", f"spark.driver.host={HOST}", "--conf", "spark.ui.enabled=false"]
        with open(self.folder / "driver.log", "w") as log:
            return subprocess.Popen(
                list(map(str, [self.home / "bin/spark-submit", *options, *arguments])),
                cwd=self.folder,
                env=self.variables,
                stdout=subprocess.PIPE,
                stderr=log,
            )

    def kill(self, process):
        """A worker goes with its executor, as when its machine fails."""
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def result(self, driver):
        output, _ = driver.communicate(timeout=400)
        assert driver.returncode == 0, (self.folder / "driver.log").read_text()[-3000:]
        return output


@pytest.fixture
def cluster(tmp_path, request):
    running = Cluster(tmp_path, getattr(request, "param", VERSIONS[-1]))
    try:
        running.start()
        yield running
    finally:
        for process in running.processes:
            running.kill(process)


def test_a_worker_dies_midway_and_no_row_is_lost_or_doubled(cluster, tmp_path):
    study = {
        "format": "flatland4j-study",
        "version": 1,
        "scenarios": ["small-country", "medium-country"],
        "vary": {"interval": [300, 900], "duration": [5, 30]},
        "policies": ["shortest-path", "avoid-deadlocks", "random"],
        "seeds": 2500,
    }
    (tmp_path / "study.json").write_text(json.dumps(study))
    out = tmp_path / "cluster.csv"
    driver = cluster.submit(JAR, "study", "study.json", "--out", out)
    wait_until(lambda: driver.poll() is not None or (out.exists() and out.read_bytes().count(b"\n") > 15_000))
    cluster.kill(cluster.processes[1])
    assert out.read_bytes().count(b"\n") < 50_000
    printed = cluster.result(driver)
    assert "Lost executor" in (tmp_path / "driver.log").read_text()
    command = [JAVA, "-jar", JAR, "study", "study.json", "--out", "local.csv"]
    assert printed == subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE).stdout
    assert json.loads(printed)["episodes"] == 60_000
    assert out.read_bytes() == (tmp_path / "local.csv").read_bytes()


@pytest.mark.parametrize("cluster", VERSIONS, indirect=True)
def test_a_program_sends_policies_of_its_own(cluster, tmp_path):
    (tmp_path / "Own.java").write_text(OWN_POLICIES)
    (tmp_path / "Robustness.java").write_text(programs(ROOT / "docs" / "spark.md")["Robustness"])
    tools = JAVA.resolve().parent
    sources = ["Own.java", "Robustness.java"]
    subprocess.run([tools / "javac", "-cp", JAR, "-d", "classes", *sources], cwd=tmp_path, check=True)
    subprocess.run([tools / "jar", "cf", "own.jar", "-C", "classes", "."], cwd=tmp_path, check=True)
    kryo = "spark.serializer=org.apache.spark.serializer.KryoSerializer"
    cluster.result(cluster.submit("--conf", kryo, "--jars", JAR, "--class", "Own", "own.jar", "cluster"))
    subprocess.run([JAVA, "-cp", f"{JAR}:classes", "Own", "local"], cwd=tmp_path, check=True)
    for frame in ("episodes", "trains", "malfunctions", "delays", "summary", "causes", "groups"):
        assert (tmp_path / f"cluster-{frame}.csv").read_text() == (tmp_path / f"local-{frame}.csv").read_text()
    assert len((tmp_path / "cluster-episodes.csv").read_text().splitlines()) == 121
    cluster.result(cluster.submit("--jars", JAR, "--class", "Robustness", "own.jar"))
    assert len((tmp_path / "episodes.csv").read_text().splitlines()) == 81
    assert [app["state"] for app in cluster.status()["completedapps"]] == ["FINISHED", "FINISHED"]


@pytest.mark.parametrize("cluster", VERSIONS, indirect=True)
def test_the_command_line_takes_every_built_in_policy(cluster, tmp_path):
    policies = "forward,random,shortest-path,all-stops,avoid-deadlocks,planner,signalling"

    def study(place):
        files = ["--out", f"{place}.csv", "--trains", f"{place}-trains.csv"]
        return ["study", "small-country", "--policy", policies, "--seeds", "3", *files]

    printed = cluster.result(cluster.submit(JAR, *study("cluster")))
    subprocess.run([JAVA, "-jar", JAR, *study("local")], cwd=tmp_path, check=True)
    assert json.loads(printed)["episodes"] == 21
    for ending in (".csv", "-trains.csv"):
        assert (tmp_path / f"cluster{ending}").read_text() == (tmp_path / f"local{ending}").read_text()
