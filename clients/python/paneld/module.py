"""What can be done to one LCD or OLED."""

from collections.abc import Mapping

from . import replies
from ._channel import Channel
from ._messages import Json, to_bitmap, to_reply
from .bitmap import Bitmap


def light_fields(backlight: float | bool | None, display_on: bool | None, wait: bool) -> Json:
    lamp = "backlight_on" if isinstance(backlight, bool) else "backlight"
    return {lamp: backlight, "display_on": display_on, "wait": wait}


class Module:
    """From Client.module()."""

    def __init__(self, channel: Channel, name: str) -> None:
        self.name = name
        self._channel = channel

    def snapshot(self) -> Bitmap:
        """Its dots the way its data sheet draws them, however it is mounted."""
        return to_bitmap(self._channel.call({"snapshot": {"module": self.name}}).bitmap)

    def set_light(self, backlight: float | bool | None = None, *, display_on: bool | None = None,
                  wait: bool = False) -> None:
        """As Panel.set_light()."""
        self._channel.call({"set_light": {"module": self.name, **light_fields(backlight, display_on, wait)}})

    def set_contrast(self, trim_v: float) -> None:
        """Volts to add to the profile's curve; more is darker."""
        self._channel.call({"set_contrast": {"module": self.name, "trim_v": trim_v}})

    def wiring(self) -> replies.Wiring:
        return to_reply(replies.Wiring, self._channel.call({"get_wiring": {"module": self.name}}).wiring)

    def diagnose(self) -> replies.Diagnosis:
        """Looks for wiring faults. The module's R/W must be wired."""
        return to_reply(replies.Diagnosis, self._channel.call({"diagnose": {"module": self.name}}).diagnosis)

    def simulate(self, *, celsius: float | None = None, faults: Mapping[str, int | bool] | None = None,
                 brown_out: bool = False, flip_bits: int = 0) -> None:
        """Disturbs a simulated module. `faults`, such as {"unplugged": True}, replace those that it had."""
        self._channel.call({"simulate": {"module": self.name, "celsius": celsius, "brown_out": brown_out,
                                         "flip_bits": flip_bits, "faults": None if faults is None else dict(faults)}})
