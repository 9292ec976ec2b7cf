import base64
import json
import struct

import pytest
from websocket import ABNF, WebSocketBadStatusException

from web_server import MODULE, TOKENS, bearer, eventually, secret


def ask(socket, **request):
    socket.send(json.dumps(request))
    return json.loads(socket.recv())


def close_code(socket):
    frame = socket.recv_frame()
    assert frame.opcode == ABNF.OPCODE_CLOSE
    return struct.unpack(">H", frame.data)[0]


def last_words(socket):
    return json.loads(socket.recv())["error"]["code"], close_code(socket)


def masked(first_byte, payload=b""):
    return bytes([first_byte, 0x80 | len(payload)]) + bytes(4) + payload


def test_it_carries_requests_and_frames(server):
    socket = server.start().websocket()
    assert ask(socket, id=1, subscribe={}) == {"id": "1", "done": {}}
    server.call(draw={"commands": [{"pixel": {}}]})
    eventually(lambda: base64.b64decode(json.loads(socket.recv())["frame"]["bitmap"]["rows"])[0] == 0x80)


def test_a_screen_can_go_with_its_socket(server):
    socket = server.start().websocket()
    ask(socket, draw={"options": {"until_disconnect": True}})
    assert server.call(list_screens={})["screens"]["screens"]
    socket.send_close()
    assert close_code(socket) == 1000
    eventually(lambda: not server.call(list_screens={})["screens"]["screens"])


def test_messages_of_every_length_and_in_fragments(server):
    socket = server.start().websocket()
    for length in [1, 200, 70000]:
        assert "done" in ask(socket, set_values={"values": {"text": "x" * length}})
        assert ask(socket, get_values={"names": ["text"]})["values"]["readings"][0]["value"] == "x" * length
    for byte in masked(0x01, b'{"hello": {"token": "\xc3') + masked(0x89, b"there?") + masked(0x80, b'\xa9"}}'):
        socket.sock.sendall(bytes([byte]))
    pong = socket.recv_frame()
    assert (pong.opcode, pong.data) == (ABNF.OPCODE_PONG, b"there?")
    assert "welcome" in json.loads(socket.recv())


def test_a_bad_request_is_answered_under_its_id(server):
    socket = server.start().websocket()
    response = ask(socket, drow={}, id=5)
    assert (response["id"], response["error"]["code"]) == ("5", "MALFORMED")
    socket.send("[")
    assert json.loads(socket.recv())["id"] == "0"
    assert "welcome" in ask(socket, hello={})


def test_bad_frames_end_the_connection(server):
    server.start("max_request_bytes = 256" + MODULE)
    for data, code in [(b"\x81\x00", 1002), (masked(0xC1), 1002), (masked(0x80), 1002), (masked(0x81, b"\xff"), 1007)]:
        socket = server.websocket()
        socket.sock.sendall(data)
        assert close_code(socket) == code, data
    for data, expected in [
        (masked(0x82), ("MALFORMED", 1003)),
        (masked(0x01, b" " * 100) + masked(0x00, b" " * 100) * 2, ("LIMIT_EXCEEDED", 1008)),
    ]:
        socket = server.websocket()
        socket.sock.sendall(data)
        assert last_words(socket) == expected, data


def test_the_token_comes_in_hello_or_a_header(server):
    socket = server.start(MODULE + TOKENS).websocket()
    assert ask(socket, get_status={})["error"]["code"] == "UNAUTHENTICATED"
    assert ask(socket, hello={"token": secret("view")})["welcome"]["role"] == "VIEW"
    assert ask(socket, draw={})["error"]["code"] == "PERMISSION_DENIED"
    socket.send(json.dumps({"hello": {"token": "guess"}}))
    assert last_words(socket) == ("UNAUTHENTICATED", 1008)
    assert ask(server.websocket(header=bearer("draw")), hello={})["welcome"]["role"] == "DRAW"

    stranger = server.websocket()
    stranger.send(" " * 5000)
    assert last_words(stranger) == ("UNAUTHENTICATED", 1008)


def test_there_is_a_time_to_authenticate(server):
    socket = server.start("auth_timeout_s = 2" + MODULE + TOKENS).websocket()
    assert last_words(socket) == ("UNAUTHENTICATED", 1008)


def test_there_is_a_time_to_finish_a_message(server):
    socket = server.start("request_timeout_s = 0.2" + MODULE).websocket()
    socket.sock.sendall(masked(0x01, b"{"))
    assert last_words(socket) == ("LIMIT_EXCEEDED", 1008)


def test_another_site_cannot_open_one(server):
    with pytest.raises(WebSocketBadStatusException, match="403"):
        server.start().websocket(origin="http://other.test")
    assert server.fetch("/v1/websocket").status == 426


def test_a_slow_watcher_skips_frames_and_gets_the_latest(server):
    watcher = server.start().websocket(skip_utf8_validation=True)
    ask(watcher, set_values={"values": {"ballast": "x" * 100000}})
    ask(watcher, subscribe={})
    # More answers than the kernel buffers. Once the server's count stands still, it is waiting for the watcher.
    for count in range(200):
        watcher.send('{"get_values": {}}')
        watcher.send(json.dumps({"set_values": {"values": {"count": count}}}))
    counts = [None]

    def stands_still():
        counts.append([each["value"] for each in server.call(get_values={"names": ["count"]})["values"]["readings"]])
        return counts[-10:] == [counts[-1]] * 10

    eventually(stands_still)
    assert counts[-1] < [199]
    for x in range(64):
        server.call(draw={"commands": [{"pixel": {"x": x}}], "wait": True})
    rows = []
    while not rows or rows[-1] != b"\xff" * 8:
        if frame := json.loads(watcher.recv()).get("frame"):
            rows.append(base64.b64decode(frame["bitmap"]["rows"])[:8])
    assert len(rows) < 64
