import pytest

from web_server import Server


@pytest.fixture
def server(tmp_path):
    """Not started yet. At the end it must exit cleanly."""
    server = Server(tmp_path)
    yield server
    server.stop()
