"""The fixtures `paneld_server` and `start_paneld`. pytest finds them once this package is installed."""

import contextlib
import os
import shutil
from collections.abc import Callable, Iterator
from typing import Any

import pytest

from .bitmap import Bitmap
from .testing import Server, difference


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--paneld", metavar="PROGRAM", default=os.environ.get("PANELD_PROGRAM") or "paneld",
                     help="the paneld for tests to start (default: $PANELD_PROGRAM, or the one on PATH)")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "paneld(config, profile=..., token=..., ca=...): sets paneld_server up")


def pytest_assertrepr_compare(op: str, left: object, right: object) -> list[str] | None:
    actual, expected = (left, right) if isinstance(left, Bitmap) else (right, left)
    if op != "==" or not isinstance(actual, Bitmap):
        return None
    if isinstance(expected, (str, list, tuple)):
        with contextlib.suppress(ValueError, TypeError, AttributeError):
            expected = Bitmap.from_rows(expected)
    return difference(actual, expected) if isinstance(expected, Bitmap) else None


@pytest.fixture
def start_paneld(pytestconfig: pytest.Config,
                 tmp_path_factory: pytest.TempPathFactory) -> Iterator[Callable[..., Server]]:
    """Starts a Server with each call, which takes its `config` and options. All are checked and stopped at the end."""
    name = pytestconfig.getoption("--paneld")
    if not (found := shutil.which(name)):
        pytest.fail(f"there is no program {name}; give paneld's path in --paneld or PANELD_PROGRAM", pytrace=False)
    program = os.path.abspath(found)

    with contextlib.ExitStack() as servers:
        def start(config: str = "", **options: Any) -> Server:
            return servers.enter_context(Server(program, tmp_path_factory.mktemp("paneld"), config, **options))

        yield start


@pytest.fixture
def paneld_server(request: pytest.FixtureRequest, start_paneld: Callable[..., Server],
                  monkeypatch: pytest.MonkeyPatch) -> Server:
    """A simulated paneld on a free port, which a plain Client() finds. Bus violations fail the test."""
    marker = request.node.get_closest_marker("paneld")
    server = start_paneld(*marker.args, **marker.kwargs) if marker else start_paneld()
    for variable, value in server.environment.items():
        monkeypatch.setenv(variable, value)
    return server
