"""Where the server is, and how to open a socket to it."""

import os
import re
import socket
import ssl
from dataclasses import dataclass, field

from .errors import ConnectionFailed, TlsError

FilePath = str | os.PathLike[str]

_USUAL_PORT = 7108
_KEEPALIVE = {"TCP_KEEPIDLE": 30, "TCP_KEEPINTVL": 10, "TCP_KEEPCNT": 3}


def parse_address(text: str) -> str | tuple[str, int]:
    """Gives the path of a Unix socket, or a host and port."""
    if path := re.fullmatch(r"unix:(.+)|(/.+)", text):
        return path[1] or path[2]
    parts = re.fullmatch(r"(?:\[(.+)\]|([^\s:/\[\]]+))(?::([0-9]{1,5}))?", text)
    if not parts or int(parts[3] or 0) > 65535:
        raise ValueError(f"{text!r} is no address; write 127.0.0.1:7108, [::1]:7108 or unix:/path/to/socket")
    return parts[1] or parts[2], int(parts[3] or _USUAL_PORT)


def tls_context(ca: FilePath | None) -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=os.fspath(ca) if ca else None)
    except OSError as error:
        raise TlsError(f"cannot read a PEM certificate from {ca}: {error}") from None
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    return context


@dataclass(frozen=True)
class Endpoint:
    address: str
    token: str = field(repr=False)
    tls: ssl.SSLContext | None
    timeout_s: float
    reconnect_s: float

    def __post_init__(self) -> None:
        parse_address(self.address)
        if not 0 < self.timeout_s <= 86400:
            raise ValueError(f"timeout_s is {self.timeout_s}, but must be above 0 and at most 86400")
        if not self.reconnect_s >= 0:
            raise ValueError(f"reconnect_s is {self.reconnect_s}, but must be 0 or more")

    def open(self) -> socket.socket:
        target = parse_address(self.address)
        try:
            return self._open_unix(target) if isinstance(target, str) else self._open_tcp(*target)
        except ssl.SSLCertVerificationError as error:
            raise TlsError(f"the server at {self.address} cannot be trusted ({error.verify_message}); "
                           "check the host's name, and `ca`") from None
        except (ssl.SSLEOFError, ssl.SSLZeroReturnError):
            # A server that is stopping does this too, so it is worth another try.
            raise ConnectionFailed(f"the server at {self.address} hung up; does it speak TLS?") from None
        except ssl.SSLError as error:
            raise TlsError(f"the server at {self.address} does not speak TLS ({error.reason})") from None
        except OSError as error:
            raise ConnectionFailed(f"no server answers at {self.address} ({error.strerror or error}); "
                                   "start paneld, or check the address") from None
        except UnicodeError:
            raise ConnectionFailed(f"no host can have the name in {self.address}; check the address") from None

    def _open_unix(self, path: str) -> socket.socket:
        stream = socket.socket(socket.AF_UNIX)
        try:
            stream.settimeout(self.timeout_s)
            stream.connect(path)
        except OSError:
            stream.close()
            raise
        return stream

    def _open_tcp(self, host: str, port: int) -> socket.socket:
        stream = socket.create_connection((host, port), self.timeout_s)
        stream.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # A subscriber sends nothing, so only keep-alive tells it that the server has lost power.
        stream.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for option, value in _KEEPALIVE.items():
            if hasattr(socket, option):
                stream.setsockopt(socket.IPPROTO_TCP, getattr(socket, option), value)
        return self.tls.wrap_socket(stream, server_hostname=host) if self.tls else stream
