import os
import shutil
import sys

import pytest

import generate
from support import CLIENT, run

USERS_TEST = """
import importlib.metadata, importlib.resources, sys
import paneld

def test(paneld_server):
    assert paneld.__file__.startswith(sys.prefix)
    assert importlib.resources.files("paneld").joinpath("py.typed").is_file()
    assert importlib.metadata.version("paneld") == paneld_server.client.connect().version
    with paneld.Client() as client, client.draw() as g:
        g.pixel(1, 0)
    paneld_server.assert_shows(".#.")
"""


def test_the_generated_files_match_the_protocol():
    stale = [file.name for file, content in generate.generated_files().items() if file.read_bytes() != content]
    assert not stale, "run clients/python/generate.py"


@pytest.mark.parametrize("route", ["folder", "git"])
def test_pip_installs_it_without_protoc(route, tmp_path, program, monkeypatch):
    # From a copy: pip builds in the folder that it is given, and ours may be no git checkout.
    checkout = tmp_path / "checkout"
    source = shutil.copytree(CLIENT, checkout / "clients/python", ignore=shutil.ignore_patterns("build", "*.egg-info"))
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/git").symlink_to(shutil.which("git"))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    for variable in ["PYTHONPATH", "PYTEST_DISABLE_PLUGIN_AUTOLOAD", "GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"]:
        monkeypatch.delenv(variable, raising=False)
    if route == "git":
        for command in [["init"], ["add", "."], ["commit", "-m", "Add the client"]]:
            run("git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid", *command, cwd=checkout)
        source = f"git+{checkout.as_uri()}#subdirectory=clients/python"

    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    run(python, "-m", "pip", "--isolated", "install", "--no-index", "--no-build-isolation", "--no-cache-dir", source)
    (tmp_path / "test_user.py").write_text(USERS_TEST)
    assert "1 passed" in run(python, "-m", "pytest", "test_user.py", f"--paneld={program}", cwd=tmp_path)


@pytest.mark.parametrize("implementation", ["python", "default"])
def test_it_needs_no_pillow_and_lives_beside_generated_code(paneld_server, tmp_path, monkeypatch, implementation):
    if implementation == "python":
        monkeypatch.setenv("PROTOCOL_BUFFERS_PYTHON_IMPLEMENTATION", "python")
    run("protoc", f"--python_out={tmp_path}", "paneld.proto", cwd=CLIENT / "../../proto")
    output = run(sys.executable, "-c", """
import sys
sys.modules["PIL"] = None
import paneld_pb2, paneld
client = paneld.Client()
client.set_values({"a": [1, {"b": None}]})
client.notify("hello")
print(client.values("a"), client.status().modules[0].simulator.violations, client.snapshot().width)
""", cwd=tmp_path)
    assert output == "{'a': [1, {'b': None}]} {} 128\n"
