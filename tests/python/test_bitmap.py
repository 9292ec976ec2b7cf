import pytest
from PIL import Image

from paneld import Bitmap

ROWS = ["#........#", ".#......#."]


def test_it_equals_its_rows_in_any_form():
    dots = Bitmap(10, 2, b"\x80\x40\x40\x80")
    assert dots == ROWS and ROWS == dots and dots == "\n  #........#\n  .#......#.\n"
    assert dots == Bitmap.from_rows(str(dots)) and dots != ROWS[:1] and dots != 7
    assert (dots[9, 0], dots[9, 1], dots.count()) == (True, False, 4)
    assert dots.crop(8, 0, 2, 2) == [".#", "#."]


def test_padding_does_not_count():
    assert len({Bitmap(1, 1, b"\xff"), Bitmap(1, 1, b"\x80")}) == 1


@pytest.mark.parametrize("mistake", [
    lambda: Bitmap.from_rows(["##", "#"]), lambda: Bitmap.from_rows(["#1#"]), lambda: Bitmap(9, 1, b"\0"),
    lambda: Bitmap.from_rows(ROWS).crop(9, 0, 2, 1), lambda: Bitmap.from_rows(ROWS)[-1, 0]])
def test_mistakes_are_refused(mistake):
    with pytest.raises((ValueError, IndexError)):
        mistake()


def test_dots_that_are_on_are_black_in_pillow():
    image = Bitmap.from_rows(ROWS).to_image()
    assert (image.size, image.getpixel((0, 0)), image.getpixel((1, 0))) == ((10, 2), 0, 255)
    assert Bitmap.from_image(image) == ROWS


def test_transparent_pixels_are_off():
    image = Image.new("RGBA", (3, 1))
    image.putdata([(0, 0, 0, 255), (0, 0, 0, 0), (200, 200, 200, 255)])
    assert Bitmap.from_image(image) == ["#.."]


def test_greys_of_16_bits_are_scaled():
    image = Image.frombytes("I;16", (2, 1), (5000).to_bytes(2, "little") + (60000).to_bytes(2, "little"))
    assert Bitmap.from_image(image) == ["#."]
