import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import paneld
from support import PATIENCE_S, first

TWO_PANELS = """
[module.left]
profile = "pdd-12864-05"
backend = "simulator"
[module.right]
profile = "pdd-19264-05"
backend = "simulator"
"""
DOT = "return { draw = function(g, ctx) print(ctx.files.note); g:pixel(ctx.params.at[1], ctx.values.y or 0) end }"


def screen_named(screens, name):
    return next((screen for screen in screens.screens if screen.name == name), None)


def test_a_screen_takes_its_options(client):
    screen = client.screen("build", priority="high", dwell_s=2, heartbeat_s=900, expire_s=1000)
    screen.heartbeat()
    status = screen_named(client.screens(), "build")
    assert (status.priority, status.dwell_s, status.heartbeat_s, status.showing) == ("high", 2, 900, True)
    assert 0 < status.expires_in_s <= 1000

    client.screen("build", priority="normal", expire_s=0).heartbeat()
    status = screen_named(client.screens(), "build")
    assert (status.priority, status.dwell_s, status.expires_in_s) == ("normal", 2, None)
    screen.remove(wait=True)
    assert screen_named(client.screens(), "build") is None


def test_a_screen_can_go_with_its_client(paneld_server):
    with paneld_server.connect() as sender:
        sender.screen("mine", until_disconnect=True).heartbeat()
        changes = paneld_server.client.screen_changes()
        assert screen_named(next(changes), "mine").until_disconnect
    assert first(changes, lambda screens: not screen_named(screens, "mine")).panel == "lcd"


def test_notifications_are_replaced_and_dismissed(client):
    client.notify("open", id="door", timeout_s=0)
    client.notify("shut", title="Door", id="door", timeout_s=0, wait=True)
    assert client.screens().notifications == [paneld.replies.NotificationStatus("door", "Door", "shut", None)]
    client.dismiss("door")
    assert client.snapshot().count() == 0


def test_values_come_back_as_they_went(client):
    values = {"n": 3, "x": 0.5, "text": "é", "on": False, "list": [1, None, []], "tree": {"a": {"b": 2}, "c": {}}}
    client.set_values(values)
    assert client.values().items() >= values.items() and isinstance(client.values("n")["n"], int)
    client.set_values({"n": 4, "x": None, "pair": (1, 2)}, stale_after_s=900)
    assert client.values("x", "pair", "tree.a.b") == {"pair": [1, 2], "tree.a.b": 2}
    assert client.readings("n")["n"].history == [3, 4]


def test_widgets(paneld_server, client):
    widget = {"source": DOT, "area": (1, 0, 3, 2), "params": {"at": (2,)}, "files": {"note": b"\x68i?>"}}
    preview = client.preview_widget(**widget)
    assert (preview.bitmap, preview.log, preview.problem) == ("..# ...", ["hi?>"], "")
    assert client.preview_widget(source="\nerror('no')").line == 2

    client.add_widget("dot", **widget)
    client.set_values({"y": 1})
    paneld_server.assert_shows(".... ...#", within_s=PATIENCE_S)
    assert [(widget.name, widget.state) for widget in client.status().widgets] == [("dot", "running")]
    client.remove_widget("dot")
    assert client.snapshot().count() == 0
    assert "draw" in client.stock_widgets()["clock"]


@pytest.mark.paneld(TWO_PANELS)
def test_panels_and_modules_by_name(paneld_server, client):
    right = client.panel("right")
    assert (client.name, client.width, right.width, right.height) == ("left", 128, 192, 64)
    right.show_test_card(wait=True)
    assert client.snapshot().count() == 0 < right.snapshot().count()
    assert paneld_server.connect(panel="right").module().snapshot() == right.snapshot()
    with pytest.raises(paneld.RequestError, match="left, right"):
        client.panel("middle").width


def test_module_controls(paneld_server, client):
    module = client.module()
    client.set_light(0.25, display_on=False, wait=True)
    module.set_light(False)
    module.set_light(True)
    module.set_contrast(0.5)
    status, = client.status().modules
    assert (status.backlight.level, status.display_on, status.contrast.trim_v) == (0.25, False, 0.5)
    assert "DB0" in [row.signal for row in module.wiring().rows]
    assert module.diagnose().findings == []
    module.simulate(faults={"data_swapped": 0b11})
    assert "data_swapped" in [finding.code for finding in module.diagnose().findings]
    paneld_server.kill()  # the fault has garbled instructions, which count as violations


def test_frames_start_with_the_present_and_survive_a_timeout(client):
    frames = client.frames()
    start = next(frames)
    assert start.bitmap.count() == 0
    frames.timeout_s = 0.01
    with pytest.raises(paneld.Timeout):
        list(frames)
    with client.draw() as g:
        g.pixel(3, 4)
    assert first(frames, lambda frame: frame.bitmap[3, 4]).sequence > start.sequence


def test_closing_the_client_ends_another_threads_iteration(client):
    frames = client.frames(timeout_s=PATIENCE_S)
    next(frames)
    with ThreadPoolExecutor() as pool:
        rest = pool.submit(list, frames)
        client.status()
        client.close()
        assert all(frame.bitmap.count() == 0 for frame in rest.result())


def test_threads_share_a_client(client):
    def echo(number):
        client.set_values({f"v{number}": number})
        return client.values(f"v{number}")[f"v{number}"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(echo, range(50))) == list(range(50))


def test_raw_requests(client):
    assert client.request({"draw": {"commands": [{"pixel": {}}]}}) == {"done": {}}
    assert client.request({"snapshot": {}})["bitmap"]["rows"].startswith("gAAA")
    with pytest.raises(paneld.RequestError, match="drew") as refusal:
        client.request({"drew": {}})
    assert pickle.loads(pickle.dumps(refusal.value)).code == "invalid_argument"
    with pytest.raises(ValueError, match="frames"):
        client.request({"subscribe": {}})
