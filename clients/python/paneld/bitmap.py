"""Pictures whose dots are on or off."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_TO_BITS = str.maketrans("#.", "10")
_TO_DOTS = str.maketrans("10", "#.")


@dataclass(frozen=True, eq=False, repr=False)
class Bitmap:
    """It equals rows of "#" (on) and "." (off), given as a list or as one string with white space between them."""

    width: int
    height: int
    data: bytes  # rows padded to whole bytes, with the leftmost dot in the highest bit

    def __post_init__(self) -> None:
        if min(self.width, self.height) < 0 or len(self.data) != self._stride * self.height:
            raise ValueError(f"{len(self.data)} bytes are no bitmap of {self.width}x{self.height} dots")

    @staticmethod
    def from_rows(rows: str | Sequence[str]) -> Bitmap:
        rows = rows.split() if isinstance(rows, str) else rows
        width = len(rows[0]) if rows else 0
        stride = (width + 7) // 8
        data = bytearray()
        for y, row in enumerate(rows):
            if len(row) != width or row.strip("#."):
                raise ValueError(f'row {y} is {row!r}, but must be {width} characters, each "#" or "."')
            data += int("0" + row.translate(_TO_BITS).ljust(8 * stride, "0"), 2).to_bytes(stride, "big")
        return Bitmap(width, len(rows), bytes(data))

    @staticmethod
    def from_image(image: Image, threshold: int = 128) -> Bitmap:
        """Pixels darker than `threshold` are on. Transparent ones count as white."""
        if image.mode.startswith("I;16"):
            # Pillow would clip these at 255 instead of scaling them.
            image = image.convert("I").point(lambda grey: grey * (1 / 257))
        colours = image.convert("RGBA")
        greys = colours.convert("L")
        greys.paste(255, mask=colours.getchannel("A").point(lambda alpha: 255 - alpha))
        dots = greys.point(lambda grey: 255 if grey < threshold else 0, "1")
        return Bitmap(image.width, image.height, dots.tobytes())

    def to_image(self) -> Image:
        """A Pillow image of mode "1", in which the dots that are on are black."""
        try:
            from PIL.Image import frombytes
        except ImportError as error:
            raise ImportError("images need Pillow; install it, or paneld's extra `images`") from error
        return frombytes("1", (self.width, self.height), self.data, "raw", "1;I")

    def rows(self) -> list[str]:
        bits = "".join(f"{byte:08b}" for byte in self.data).translate(_TO_DOTS)
        return [bits[8 * self._stride * y:8 * self._stride * y + self.width] for y in range(self.height)]

    def crop(self, x: int, y: int, width: int, height: int) -> Bitmap:
        if min(x, y, width, height) < 0 or x + width > self.width or y + height > self.height:
            raise ValueError(f"{width}x{height} dots at {x}, {y} do not lie within {self.width}x{self.height}")
        return Bitmap.from_rows([row[x:x + width] for row in self.rows()[y:y + height]])

    def count(self) -> int:
        """How many dots are on."""
        return str(self).count("#")

    def __getitem__(self, dot: tuple[int, int]) -> bool:
        x, y = dot
        if not (0 <= x < self.width and 0 <= y < self.height):
            raise IndexError(f"the dot {x}, {y} does not lie within {self.width}x{self.height}")
        return bool(self.data[y * self._stride + x // 8] & 0x80 >> x % 8)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Bitmap):
            return self.rows() == other.rows()
        if isinstance(other, str):
            return self.rows() == other.split()
        if isinstance(other, (list, tuple)):
            return self.rows() == list(other)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.rows()))

    def __str__(self) -> str:
        return "\n".join(self.rows())

    def __repr__(self) -> str:
        return f"<Bitmap {self.width}x{self.height}, {self.count()} on>"

    @property
    def _stride(self) -> int:
        return (self.width + 7) // 8
