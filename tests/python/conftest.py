import os
import shutil
import subprocess

import pytest

from support import CLIENT

pytest_plugins = ["paneld.pytest_plugin"]


@pytest.fixture(autouse=True)
def own_environment(monkeypatch):
    """Keeps the tests from the developer's own server, and gives child processes this checkout's client."""
    for variable in [name for name in os.environ if name.startswith("PANELD_")]:
        monkeypatch.delenv(variable)
    monkeypatch.setenv("PYTHONPATH", str(CLIENT))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")


@pytest.fixture
def client(paneld_server):
    return paneld_server.client


@pytest.fixture(scope="session")
def program(pytestconfig):
    return os.path.abspath(shutil.which(pytestconfig.getoption("--paneld")))


@pytest.fixture
def certificate(tmp_path):
    """Makes a self-signed certificate, and gives its path and the settings that serve it."""
    def make(subject="IP:127.0.0.1", name="server"):
        pem, key = tmp_path / f"{name}.pem", tmp_path / f"{name}.key"
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", f"/CN={name}", "-addext", f"subjectAltName={subject}", "-out", pem, "-keyout", key],
                       check=True, capture_output=True)
        return pem, f'tls_certificate = "{pem}"\ntls_key = "{key}"\n'
    return make
