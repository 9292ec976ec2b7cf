import dataclasses
import math
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import paneld
from paneld._connection import framed, take_message
from paneld._endpoint import Endpoint
from support import PATIENCE_S, Relay, first, listener


@pytest.fixture
def relayed(paneld_server):
    relay = Relay(paneld_server.address)
    with listener(relay) as address, paneld.Client(address, timeout_s=PATIENCE_S) as client:
        client.connect()
        yield client, relay.mishaps


@pytest.mark.parametrize("size", [0, 127, 128, 16384])
def test_a_message_may_come_a_byte_at_a_time(size):
    received, messages = bytearray(), []
    for byte in framed(b"x" * size) * 2:
        received.append(byte)
        messages.append(take_message(received))
    assert [message for message in messages if message is not None] == [b"x" * size] * 2


def test_any_request_finds_a_server_that_has_restarted(paneld_server, client):
    client.connect()
    paneld_server.restart()
    with client.draw(clear=False) as g:
        g.pixel(0, 0, ink="xor")
    paneld_server.assert_shows("#.")


def test_a_heartbeat_restores_the_screen(paneld_server, client):
    screen = client.screen("job", priority="high", heartbeat_s=900)
    with screen.draw() as g:
        g.pixel(1, 0)
    paneld_server.kill()
    paneld_server.start()
    screen.heartbeat()
    paneld_server.assert_shows(".#.")
    assert [(each.priority, each.heartbeat_s) for each in client.screens().screens if each.showing] == [("high", 900)]


def test_calls_and_subscriptions_wait_for_the_server(paneld_server):
    client = paneld_server.connect(reconnect_s=PATIENCE_S)
    frames = client.frames()
    paneld_server.kill()
    with ThreadPoolExecutor() as pool:
        seen = pool.submit(first, frames, lambda frame: frame.bitmap.count() > 0)
        sent = pool.submit(client.notify, "back", timeout_s=0)
        paneld_server.start()
        sent.result()
        assert seen.result().bitmap == client.snapshot()


def test_they_give_up_in_the_end_and_can_be_used_again(paneld_server):
    client = paneld_server.connect(reconnect_s=0.1)
    frames = client.frames()
    paneld_server.kill()
    for attempt in [client.status, lambda: list(frames)]:
        with pytest.raises(paneld.ConnectionFailed):
            attempt()
    paneld_server.start()
    assert next(frames).bitmap == client.snapshot()


def test_a_whole_picture_is_sent_again_when_its_answer_is_lost(paneld_server, relayed):
    client, mishaps = relayed
    mishaps.append("cut")
    with client.draw() as g:
        g.pixel(0, 0, ink="xor")
    assert not mishaps
    paneld_server.assert_shows("#.")


@pytest.mark.parametrize("paint, once", [
    (lambda g: g.pixel(1, 0, ink="xor"), "##."), (lambda g: g.scroll(1, 0), ".#."), (lambda g: g.invert(), ".##")])
def test_a_change_to_a_picture_is_never_made_twice(paneld_server, relayed, paint, once):
    client, mishaps = relayed
    with client.draw() as g:
        g.pixel(0, 0)
    mishaps.append("cut")
    with pytest.raises(paneld.ConnectionLost), client.draw(clear=False) as g:
        paint(g)
    paneld_server.assert_shows(once)


def test_only_a_notification_with_an_id_is_sent_again(relayed):
    client, mishaps = relayed
    mishaps.append("cut")
    client.notify("named", id="a", timeout_s=0)
    mishaps.append("cut")
    with pytest.raises(paneld.ConnectionLost):
        client.notify("nameless", timeout_s=0)
    assert [each.text for each in client.screens().notifications] == ["named", "nameless"]


def test_nothing_is_sent_a_third_time(relayed):
    client, mishaps = relayed
    mishaps.extend(["cut", None, "cut"])
    with pytest.raises(paneld.ConnectionLost):
        client.status()


def test_a_call_after_a_timeout_gets_its_own_answer(relayed):
    client, mishaps = relayed
    # Only this connection is impatient, so the next call may take its time.
    connection = client._channel._connection
    connection._endpoint = dataclasses.replace(connection._endpoint, timeout_s=0.05)
    mishaps.append("drop")
    with pytest.raises(paneld.Timeout):
        client.set_values({"n": 1})
    assert client.readings("n")["n"].history == [1]


def test_close_ends_another_threads_wait_for_the_server(paneld_server, monkeypatch):
    client = paneld.Client(paneld_server.address, reconnect_s=PATIENCE_S * 100)
    client.connect()
    paneld_server.stop()
    trying, open_socket = threading.Event(), Endpoint.open
    monkeypatch.setattr(Endpoint, "open", lambda endpoint: trying.set() or open_socket(endpoint))
    with ThreadPoolExecutor() as pool:
        call = pool.submit(client.status)
        assert trying.wait(PATIENCE_S)
        client.close()
        assert isinstance(call.exception(PATIENCE_S), ConnectionError)
    paneld_server.start()
    with client:
        assert client.status().modules


def test_a_subscription_times_out_while_the_server_is_away(paneld_server):
    with paneld.Client(paneld_server.address, reconnect_s=math.inf) as client, client.frames() as frames:
        next(frames)
        paneld_server.stop()
        frames.timeout_s = 0.05
        with pytest.raises(paneld.Timeout):
            list(frames)
        paneld_server.start()
        frames.timeout_s = PATIENCE_S
        assert next(frames).bitmap.count() == 0


def test_a_heartbeat_repeats_a_drawing_that_was_kept_for_an_offline_module(paneld_server, client):
    screen = client.screen("main")
    with screen.draw(wait=True) as g:
        g.pixel(0, 0)
    client.request({"simulate": {"faults": {"unplugged": True}}})
    with pytest.raises(paneld.RequestError, match="is kept"), screen.draw(wait=True) as g:
        g.pixel(1, 0)
    with pytest.raises(paneld.RequestError, match="font"), screen.draw() as g:
        g.text(0, 0, "x", font="none")
    screen.heartbeat()
    client.request({"simulate": {"faults": {}}})
    paneld_server.assert_shows(".#", within_s=PATIENCE_S)
