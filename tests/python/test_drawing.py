import io
import random

import pytest
from PIL import Image

import paneld

SHAPES = {
    "pixel": (lambda g: g.pixel(1, 0), ".#. ... ..."),
    "line": (lambda g: g.line(0, 0, 2, 2), "#.. .#. ..#"),
    "rectangle": (lambda g: g.rectangle(0, 0, 3, 2, filled=True), "### ### ..."),
    "circle": (lambda g: g.circle(2, 2, 2), ".###. #...# #...# #...# .###."),
    "arc": (lambda g: g.arc(2, 2, 2, 90, 90), "..... ..... ....# ....# ..##."),
    "polygon": (lambda g: g.polygon([(0, 0), (2, 0), (2, 2)], open=True), "### ..# ..#"),
    "blit": (lambda g: g.blit(1, 1, ["#.", "##"]), "... .#. .##"),
    "ink": (lambda g: (g.line(0, 0, 2, 0), g.line(1, 0, 1, 2, ink="xor"), g.pixel(0, 0, ink="clear")), "..# .#. .#."),
    "invert": (lambda g: g.invert((0, 1, 2, 1)), "... ##. ..."),
    "scroll": (lambda g: (g.pixel(2, 0), g.scroll(1, 2, area=(0, 0, 3, 3), wrap=True)), "... ... #.."),
    "clear": (lambda g: (g.invert(), g.clear()), "... ... ..."),
    "qr_code": (lambda g: g.qr_code(0, 0, "x", margin=0, correction="high"), "### #.. #.#"),
}


@pytest.mark.parametrize("name", SHAPES)
def test_shapes(paneld_server, name):
    paint, picture = SHAPES[name]
    with paneld_server.client.draw(wait=True) as g:
        paint(g)
    paneld_server.assert_shows(picture)


def test_text_is_aligned(client):
    with client.draw() as g:
        g.text(0, 0, "é")
    letter = client.snapshot().crop(0, 0, 6, 10)
    with client.draw() as g:
        g.text(0, 0, "é", width=client.width, height=client.height, align="right", valign="bottom")
    assert client.snapshot().crop(122, 54, 6, 10) == letter
    assert client.snapshot().count() == letter.count() > 0


def test_clips_nest_and_end(paneld_server):
    with paneld_server.client.draw() as g:
        with g.clip(0, 0, 3, 2), g.clip(1, 1, 9, 9):
            g.invert()
        g.pixel(3, 2)
    paneld_server.assert_shows(".... .##. ...#")


def test_a_drawing_starts_blank_unless_told_otherwise(paneld_server):
    for x, clear in enumerate([True, True, False]):
        with paneld_server.client.draw(clear=clear) as g:
            g.pixel(x, 0)
    paneld_server.assert_shows(".##")
    with pytest.raises(RuntimeError, match="has ended"):
        g.pixel(0, 0)


def test_a_drawing_is_all_or_nothing(client):
    with pytest.raises(KeyError), client.draw() as g:
        g.invert()
        raise KeyError
    with pytest.raises(paneld.RequestError, match="6x10") as refusal, client.draw() as g:
        g.invert()
        g.text(0, 0, "x", font="6x1O")
    assert (refusal.value.code, refusal.value.field) == ("not_found", "draw.commands[2].text.font")
    assert client.snapshot().count() == 0


@pytest.mark.parametrize("paint, blamed", [
    (lambda g: g.pixel(0.5, 0), "x"), (lambda g: g.circle(0, 0, -1), "radius"),
    (lambda g: g.pixel(0, 0, ink="red"), "ink")])
def test_what_the_protocol_cannot_hold_is_refused(client, paint, blamed):
    with pytest.raises(paneld.RequestError, match=f"{blamed} field") as refusal, client.draw() as g:
        paint(g)
    assert refusal.value.code == "invalid_argument"


def test_images_of_every_kind(paneld_server, tmp_path):
    picture = paneld.Bitmap.from_rows("#.# .#.")
    image = picture.to_image()
    path = tmp_path / "picture.png"
    image.save(path)
    for source in [path, str(path), path.read_bytes(), image, *map(image.convert, ["L", "P", "RGB", "CMYK", "F"])]:
        with paneld_server.client.draw() as g:
            g.image(5, 7, source, dither="threshold")
        paneld_server.assert_shows(picture, 5, 7)


def test_a_picture_too_large_for_a_request_is_shrunk_to_its_box(client):
    noise = Image.frombytes("RGB", (1600, 1600), random.Random(1).randbytes(3 * 1600 * 1600))
    with client.screen("mine", until_disconnect=True).draw() as g:
        g.image(0, 0, noise, height=32)
    assert client.snapshot().crop(0, 0, 32, 32).count() == client.snapshot().count() > 300

    with pytest.raises(paneld.RequestError, match="at most") as refusal, client.draw() as g:
        g.image(0, 0, bytes(client.connect().max_request_bytes))
    assert refusal.value.code == "limit_exceeded"
    assert "mine" in [screen.name for screen in client.screens().screens]


def test_a_photograph_is_a_png(client):
    assert Image.open(io.BytesIO(client.photograph(scale=2))).width >= 256
