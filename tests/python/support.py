import contextlib
import socket
import subprocess
import threading
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CLIENT = ROOT / "clients/python"
PATIENCE_S = 60


def run(*command, **options):
    done = subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def first(events, wanted):
    with events:
        events.timeout_s = PATIENCE_S
        return next(event for event in events if wanted(event))


@contextlib.contextmanager
def listener(serve):
    """Calls `serve` with each connection in turn, and gives the address."""
    def accept():
        with contextlib.suppress(OSError):
            while True:
                with door.accept()[0] as peer:
                    serve(peer)

    with socket.create_server(("127.0.0.1", 0)) as door:
        thread = threading.Thread(target=accept, daemon=True)
        thread.start()
        try:
            yield f"127.0.0.1:{door.getsockname()[1]}"
        finally:
            door.shutdown(socket.SHUT_RDWR)
            thread.join(PATIENCE_S)


class Relay:
    """Stands before a real server, and spoils the next answers as `mishaps` says: "cut", "drop", or None for not."""

    def __init__(self, address):
        self.mishaps = []
        self._port = int(address.rpartition(":")[2])

    def __call__(self, peer):
        with socket.create_connection(("127.0.0.1", self._port)) as server:
            while request := peer.recv(65536):
                server.sendall(request)
                answer = server.recv(65536)
                mishap = self.mishaps.pop(0) if self.mishaps else None
                if mishap == "cut":
                    return
                if mishap != "drop":
                    peer.sendall(answer)
