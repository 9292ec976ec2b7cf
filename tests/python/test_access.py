import logging
import math
import socket
import tempfile
import traceback

import pytest

import paneld
from paneld._endpoint import parse_address
from paneld.testing import Server
from support import first, listener

ADMIN = "admin-0123456789abcdef"
VIEWER = "viewer-0123456789abcdef"
TOKENS = f"""
[[token]]
name = "admin"
secret = "{ADMIN}"
role = "admin"
[[token]]
name = "viewer"
secret = "{VIEWER}"
role = "view"
"""


@pytest.mark.parametrize("text, parsed", [
    ("pi", ("pi", 7108)), ("pi:1", ("pi", 1)), ("[::1]:2", ("::1", 2)), ("[::1]", ("::1", 7108)),
    ("unix:a/b", "a/b"), ("/a/b", "/a/b")])
def test_addresses(text, parsed):
    assert parse_address(text) == parsed


@pytest.mark.parametrize("text", ["pi:", "pi:65536", "::1", "[::1", "http://pi", "unix:"])
def test_bad_addresses(text):
    with pytest.raises(ValueError, match="is no address"):
        parse_address(text)


def test_a_unix_socket(start_paneld):
    with tempfile.TemporaryDirectory() as folder:  # pytest's own may be too long for a socket
        server = start_paneld(listen=f"unix:{folder}/socket")
        assert server.address == f"unix:{folder}/socket" and server.client.width == 128
        server.stop()


def test_a_server_that_never_answered_is_not_waited_for():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(paneld.ConnectionFailed, match="start paneld"):
            paneld.Client(f"127.0.0.1:{reserved.getsockname()[1]}", reconnect_s=math.inf).status()


def test_a_server_of_something_else():
    def babble(peer):
        peer.recv(100)
        peer.sendall(b"\xff" * 20)

    with listener(babble) as address, pytest.raises(paneld.ConnectionFailed, match="paneld's protocol"):
        paneld.Client(address).status()


@pytest.mark.paneld(TOKENS, token=ADMIN)
def test_roles(paneld_server, tmp_path):
    (tmp_path / "token").write_text(VIEWER + "\n")
    viewer = paneld_server.connect(token=None, token_file=tmp_path / "token")
    assert viewer.connect().role == "view"
    with pytest.raises(paneld.RequestError) as refusal:
        viewer.notify("hello")
    assert refusal.value.code == "permission_denied"
    assert next(viewer.frames()).bitmap.count() == 0


@pytest.mark.paneld(TOKENS, token=ADMIN)
@pytest.mark.parametrize("token", ["", "wrong-0123456789"])
def test_a_bad_token_is_not_tried_again(paneld_server, token):
    with pytest.raises(paneld.RequestError) as refusal:
        paneld_server.connect(token=token).connect(within_s=math.inf)
    assert refusal.value.code == "unauthenticated"


@pytest.mark.paneld(TOKENS, token=ADMIN)
def test_a_token_shows_nowhere(paneld_server, caplog):
    caplog.set_level(logging.DEBUG)
    client = paneld_server.connect(token=ADMIN[::-1])
    with pytest.raises(paneld.RequestError) as refusal:
        client.status()
    frames = traceback.TracebackException(refusal.type, refusal.value, refusal.tb.tb_next, capture_locals=True)
    assert ADMIN[::-1] not in f"{client!r} {vars(client._channel)} {list(frames.format())} {caplog.text}"


def test_tls_with_a_token_from_the_environment(start_paneld, certificate, monkeypatch):
    ca, tls = certificate()
    server = start_paneld(tls + TOKENS, token=ADMIN, ca=ca)
    for variable, value in server.environment.items():
        monkeypatch.setenv(variable, value)
    with paneld.Client() as client:
        frames = client.frames()
        assert client.connect().role == "admin" and next(frames).panel == "lcd"
        server.restart()
        client.notify("back", timeout_s=0)
        assert first(frames, lambda frame: frame.bitmap.count() > 0).bitmap == client.snapshot()


def test_tls_refuses_a_certificate_that_is_not_trusted(start_paneld, certificate):
    ca, tls = certificate()
    server = start_paneld(tls, ca=ca)
    for other in [None, certificate(name="stranger")[0]]:
        with pytest.raises(paneld.TlsError, match="cannot be trusted.*self.signed"):
            server.connect(tls=True, ca=other).connect(within_s=math.inf)


def test_tls_refuses_a_certificate_for_another_name(start_paneld, certificate):
    ca, tls = certificate("DNS:elsewhere.invalid")
    server = start_paneld(tls, ca=ca)
    with pytest.raises(paneld.TlsError, match="mismatch"):
        server.client.status()
    server.kill()


def test_tls_on_one_side_only(start_paneld, certificate):
    ca, tls = certificate()
    with pytest.raises(paneld.ConnectionFailed, match="if it uses TLS"):
        start_paneld(tls, ca=ca).connect(tls=False, ca=None).status()
    with pytest.raises(paneld.ConnectionFailed, match="TLS"):
        start_paneld().connect(tls=True, ca=ca).status()


def test_bad_options(tmp_path):
    with pytest.raises(paneld.TlsError, match="cannot read"):
        paneld.Client(ca=tmp_path / "absent.pem")
    for options in [{"tls": False, "ca": "a.pem"}, {"token": "a", "token_file": "b"}, {"timeout_s": 0}]:
        with pytest.raises(ValueError):
            paneld.Client(**options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_token_file_as_editors_save_it(start_paneld, tmp_path, encoding):
    (tmp_path / "token").write_text(VIEWER + "\r\n", encoding)
    with paneld.Client(start_paneld(TOKENS, token=ADMIN).address, token_file=tmp_path / "token") as client:
        assert client.connect().role == "view"


def test_a_name_that_no_host_can_have():
    with pytest.raises(paneld.ConnectionFailed, match="no..name"):
        paneld.Client("no..name").connect()


def test_a_test_server_that_cannot_be_reached_is_not_left_running(program, tmp_path):
    with pytest.raises(paneld.TlsError):
        Server(program, tmp_path, 'state_dir = "state"', ca=tmp_path / "missing.pem")
    # One that still ran would hold the state folder.
    Server(program, tmp_path, 'state_dir = "state"').stop()
