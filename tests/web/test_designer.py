import base64
import io
import random
import subprocess
import zipfile

import pytest
from PIL import Image
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

from browser import Browser, shows_photograph
from web_server import BIN, MODULE, eventually

CHOSEN = ".box[aria-pressed=true]"

DASHBOARD = MODULE + """
[[screen]]
name = "home"
priority = "low"

[[screen.widget]]
script = "marquee"
area = [0, 0, 128, 20]
params = { text = "Home" }
"""


def design_of(server):
    return {screen["name"]: screen for screen in server.call(get_design={})["design"]["screens"]}


def widgets_of(server):
    return {widget["name"]: widget for screen in design_of(server).values() for widget in screen["widgets"]}


def upload(server, name, screen, text):
    server.call(add_widget={"widget": {"name": name, "screen": screen, "stock": "marquee", "params": {"text": text}}})


def add(page, stock, value=None):
    page.press("#add-widget")
    page.press(f"#tiles [value='{stock}']")
    if value:
        page.press(f"#picker [value='{value}']")
        page.await_text("[data-param=value] .reading", "now")


def apply(page):
    page.press("#apply")
    page.await_text("#design-state", "Applied")


def await_area(page, *expected):
    eventually(lambda: tuple(int(page.value(f"#area-{side}")) for side in ["x", "y", "width", "height"]) == expected)


def drag(page, selector, right, down):
    """By dots."""
    size = page.find(".overlay").size
    page.drag(selector, right * size["width"] / 128, down * size["height"] / 64)


def tab_to(page, selector):
    for _ in range(80):
        if page.evaluate("document.activeElement.matches(arguments[0])", selector):
            return
        page.keys(Keys.TAB)
    pytest.fail(f"Tab does not reach {selector}")


@pytest.mark.parametrize("width", [1440, 390])
def test_two_screens_of_live_data_by_mouse_and_by_touch(page, server, width):
    server.start().call(set_values={"values": {"room": {"co2": 61, "temperature": 21.5}}})
    page.emulate(width=width, height=844)
    page.open(server, "designer")
    add(page, "dial", "room.co2")
    page.type("[data-param=label] input", "Air")
    drag(page, "[data-handle=se]", -20, -20)
    await_area(page, 0, 0, 44, 44)
    add(page, "dial", "room.temperature")
    await_area(page, 46, 0, 64, 64)
    drag(page, CHOSEN, 17, 0)
    await_area(page, 64, 0, 64, 64)
    drag(page, "[data-handle=s]", 0, -19)
    await_area(page, 64, 0, 64, 44)
    page.press("#undo")
    await_area(page, 64, 0, 64, 64)

    page.press("#add-screen")
    add(page, "number", "room.temperature")
    page.press("[data-param=icon] .joined button")
    page.press("#picker-search")
    page.paste("water percent")
    page.press("#picker [value='mdi:water-percent']:first-child")  # It is among the usual ones too, which move.
    page.type("#screen-name", "climate")
    page.type("#screen-dwell", "3600")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert server.rows() == bytes(1024) and design_of(server) == {}

    page.driver.refresh()
    page.await_text("#design-state", "Not on the panel yet")
    apply(page)
    widgets = widgets_of(server)
    assert {name: widget["params"] for name, widget in widgets.items()} == {
        "dial": {"value": "room.co2", "label": "Air"},
        "dial-2": {"value": "room.temperature"},
        "number": {"value": "room.temperature", "icon": "mdi:water-percent"}}
    assert widgets["dial"]["area"] == {"x": 0, "y": 0, "width": 44, "height": 44}
    assert design_of(server)["climate"]["dwell_s"] == 3600
    page.press("#show-screen")
    eventually(lambda: server.showing() == "climate")
    server.call(set_values={"values": {"room": {"temperature": -3}}})
    page.await_text("[data-param=value] .reading", "-3")
    eventually(lambda: shows_photograph(page, server, "#canvas canvas"))


def test_on_a_phone_a_new_widgets_form_starts_below_the_canvas(page, server):
    page.emulate(width=390, height=844)
    page.open(server.start(), "designer")
    for stock in ["clock", "table"]:  # From the top of the gallery, and from its bottom.
        add(page, stock)
        page.await_text("#widget-kind", stock)
        canvas, title = page.evaluate("['#easel', '#widget-title'].map((each) => "
                                      "document.querySelector(each).getBoundingClientRect().toJSON())")
        assert canvas["bottom"] <= title["top"] < 844 / 2, stock


def test_a_keyboard_alone_makes_a_screen(page, server):
    server.start().call(set_values={"values": {"load": 42, "other": 1}})
    page.open(server, "designer")
    page.middle("#tiles [value=bar]")
    tab_to(page, "#tiles [value=bar]")
    page.keys(Keys.ENTER, "loa", Keys.ENTER)
    page.await_text("[data-param=value] .reading", "42")
    page.chord(Keys.SHIFT, Keys.LEFT * 3, Keys.UP)
    page.keys(Keys.RIGHT * 5)
    page.chord(Keys.CONTROL, Keys.DOWN)
    await_area(page, 3, 8, 125, 23)
    page.chord(Keys.CONTROL, "dd")
    page.keys(Keys.DELETE)
    page.chord(Keys.CONTROL, "zzy")
    page.await_text("#layers", "bar-3")
    page.chord(Keys.CONTROL, "z")
    tab_to(page, CHOSEN)
    page.keys(Keys.PAGE_DOWN, Keys.ENTER)
    tab_to(page, "[data-param=max] input")
    page.keys("5o")
    page.chord(Keys.CONTROL, Keys.ENTER)
    page.await_text("#design-state", "Give a number")
    page.keys(Keys.BACKSPACE, "0")
    page.chord(Keys.CONTROL, Keys.ENTER)
    page.await_text("#design-state", "Applied")
    assert [(name, widget["params"]) for name, widget in widgets_of(server).items()] == [
        ("bar-2", {"value": "load", "max": 50}), ("bar", {"value": "load"})]


def test_a_new_screen_takes_turns_with_the_configured_one_and_can_start_from_it(page, server):
    page.open(server.start(DASHBOARD), "designer")
    page.press("#configured [value=home]")
    page.await_text("#outlook", "It takes turns with home.")
    eventually(lambda: shows_photograph(page, server, "#canvas canvas"))
    add(page, "table")
    page.press("[data-param=items] .items > button")
    page.keys("load")
    apply(page)
    assert design_of(server)["screen-1"]["priority"] == "LOW"
    assert widgets_of(server)["table"]["params"] == {"items": [{"value": "load"}]}
    Select(page.find("#screen-priority")).select_by_value("NORMAL")
    page.await_text("#outlook", "It hides home.")
    page.press("#remove-screen")
    apply(page)
    assert design_of(server) == {}


def test_two_browsers_lose_nothing_of_each_other(page, server):
    def texts():
        return {name: [widget["params"]["text"] for widget in screen["widgets"]]
                for name, screen in design_of(server).items()}

    def conflict(mine, theirs, choice):
        page.type("[data-param=text] input", mine)
        page.await_text("#design-state", "Not on the panel yet")
        upload(server, "a", "one", theirs)
        page.press("#apply")
        page.await_text("#their-changes", "one")
        page.press(f"#conflict [value={choice}]")

    upload(server.start(), "a", "one", "first")
    page.open(server)
    page.press("#widgets [value=a]")
    conflict("mine", "theirs", "theirs")
    eventually(lambda: page.value("[data-param=text] input") == "theirs")
    page.press("#undo")
    eventually(lambda: page.value("[data-param=text] input") == "mine")
    assert texts() == {"one": ["theirs"]}
    conflict("mine 2", "theirs 2", "mine")
    eventually(lambda: texts() == {"one": ["mine 2"]})
    page.await_text("#design-state", "Applied")
    page.type("[data-param=text] input", "edited")
    upload(server, "b", "two", "new")
    conflict("mine 3", "theirs 3", "both")
    eventually(lambda: texts() == {"one": ["theirs 3"], "two": ["new"], "one-2": ["mine 3"]})


def test_a_photograph_is_scaled_upright_and_exported_with_its_screen(page, server, tmp_path):
    photograph = Image.frombytes("L", (1600, 1200), random.Random(1).randbytes(1600 * 1200))
    photograph.paste(0, (0, 0, 800, 1200))
    turned = Image.Exif()
    turned[0x0112] = 6
    photograph.save(tmp_path / "photograph.jpg", quality=95, exif=turned)
    page.open(server.start(), "designer")
    add(page, "image")
    page.middle("[data-param=file] .joined button")
    page.find("[data-param=file] input").send_keys(str(tmp_path / "photograph.jpg"))
    page.await_text("[data-param=file]", "KiB")
    apply(page)
    sent = Image.open(io.BytesIO(base64.b64decode(widgets_of(server)["image"]["files"]["image"]))).convert("L")
    assert sent.size == (256, 342) and sent.getpixel((250, 5)) < 20 < sent.getpixel((5, 335))

    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    page.press("#export")
    eventually((tmp_path / "lcd-screens.zip").exists)
    zipfile.ZipFile(tmp_path / "lcd-screens.zip").extractall(tmp_path)
    designed = server.rows()
    assert designed != bytes(1024)
    page.press("[aria-label='Remove the file image']")
    apply(page)
    assert widgets_of(server)["image"]["files"] == {}

    server.stop()
    server.start(MODULE + (tmp_path / "lcd-screens.toml").read_text())
    subprocess.run([BIN / "paneld", "--check", "--config", tmp_path / "paneld.toml"], check=True)
    eventually(lambda: server.rows() == designed)


def test_an_empty_file_is_no_picture(page, server, tmp_path):
    (tmp_path / "empty.png").touch()
    page.open(server.start(), "designer")
    add(page, "image")
    page.middle("[data-param=file] .joined button")
    page.find("[data-param=file] input").send_keys(str(tmp_path / "empty.png"))
    page.await_text("[data-param=file] .joined .fault", "empty.png is empty")


def write(page, source):
    page.press(".CodeMirror, #source:not([style])")
    page.chord(Keys.CONTROL, "a")
    page.paste(source)


def test_a_script_is_completed_checked_and_given_a_form(page, server):
    page.open(server.start(), "designer")
    add(page, "")
    page.middle(".CodeMirror")
    write(page, 'local fmt = require("paneld.format") local p = require("paneld.param")\n')
    for typed, offered in [("fmt.by", "bytes (bytes, decimals)"), (" p.ch", "choice"), (" ctx:st", "stale (name"),
                           (" g:arc(0, 0, 9, 0, 90, { th", "thickness number"), (" g:rec", "rectangle (x: number")]:
        page.keys(typed)
        page.await_text(".CodeMirror-hints", offered)
    page.keys(Keys.ENTER)
    page.await_text(".CodeMirror-code > .faulty", "g:rectangle")
    page.press("#apply")
    page.await_text("#design-state", "script fails: script.lua:2: ")

    write(page, "return { params = { long = 8 }, draw = function(g, ctx) g:rectangle(0, 0, ctx.params.long, 1) end }")
    page.type("[data-param=long] input", "16")
    apply(page)
    assert server.rows() == b"\xff\xff" + bytes(1022)


def test_without_codemirror_a_text_area_serves(page, server):
    page.driver.execute_cdp_cmd("Network.enable", {})
    page.driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": ["*/codemirror.js"]})
    try:
        page.open(server.start(), "designer")
        add(page, "clock")
        page.press("#fork")
        page.await_text("#plain-editor", "libjs-codemirror")
    finally:
        page.driver.execute_cdp_cmd("Network.disable", {})
    assert page.value("#source") == server.call(list_stock_widgets={})["stock_widgets"]["sources"]["clock"]
    write(page, "return {\ndraw = = 1 }")
    page.await_text("#script-problem", ":2: ")
    assert all("codemirror.js" in error for error in page.errors())


def test_a_draft_of_the_released_editor_is_in_the_gallery(page, server):
    source = "return { draw = function(g) g:pixel(0, 0) end }"
    page.open(server.start(), "designer")
    page.evaluate("localStorage.setItem('draft', arguments[0])", source)
    page.driver.refresh()
    add(page, "kept script")
    apply(page)
    assert widgets_of(server)["script"]["source"] == source


def test_a_browser_that_blocks_site_data_can_design_too(server):
    page = Browser({"profile.default_content_setting_values.cookies": 2})
    try:
        page.emulate()
        page.open(server.start(), "designer")
        assert page.evaluate("(() => { try { localStorage } catch { return 'blocked' } })()") == "blocked"
        add(page, "clock")
        apply(page)
        assert list(widgets_of(server)) == ["clock"]
        assert page.errors() == []
    finally:
        page.driver.quit()
