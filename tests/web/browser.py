"""Debian's Chromium, headless, with a user's few gestures."""
import base64
import io

from PIL import Image, ImageChops, ImageOps
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from web_server import eventually

FLAGS = [
    "--headless",
    "--no-sandbox",  # Chromium's own cannot start as root, or in most containers.
    "--disable-dev-shm-usage",
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

# The glass is painted a frame after its data has come, and moves what lies below it.
MIDDLE = """
const element = document.querySelector(arguments[0]);
if (!element || element.disabled) return null;
return new Promise(requestAnimationFrame).then(() => {
  for (const block of [null, "center", "end"]) {
    if (block) element.scrollIntoView({ block });
    const { x, y, width, height } = element.getBoundingClientRect();
    const middle = [x + width / 2, y + height / 2];
    if (element.contains(document.elementFromPoint(...middle))) return middle;
  }
});
"""


class Browser:
    def __init__(self, preferences=None):
        options = webdriver.ChromeOptions()
        options.add_experimental_option("prefs", preferences or {})
        options.binary_location = "/usr/bin/chromium"
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        for flag in FLAGS:
            options.add_argument(flag)
        self.driver = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)

    def emulate(self, width=1440, height=900, scheme="light", density=1):
        """A narrow window is a phone, which is touched."""
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": density, "mobile": width < 600})
        self.is_touched = width < 600
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": self.is_touched})
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia",
                                    {"features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def open(self, server, view="monitor"):
        self.driver.get(f"{server.url}/#{view}")

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def evaluate(self, expression, *arguments):
        return self.driver.execute_script("return " + expression, *arguments)

    def text(self, selector):
        return self.evaluate("document.querySelector(arguments[0])?.innerText ?? ''", selector)

    def await_text(self, selector, part):
        eventually(lambda: part.lower() in self.text(selector).lower())

    def type(self, selector, text):
        self.press(selector)
        self.chord(Keys.CONTROL, "a")
        self.keys(text)

    def keys(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def chord(self, modifier, *keys):
        ActionChains(self.driver).key_down(modifier).send_keys(*keys).key_up(modifier).perform()

    def paste(self, text):
        self.driver.execute_cdp_cmd("Input.insertText", {"text": text})

    def middle(self, selector):
        """Waits until a pointer can reach it there."""
        return eventually(lambda: self.driver.execute_script(MIDDLE, selector))

    def press(self, selector):
        self.stroke(self.middle(selector))

    def drag(self, selector, right, down):
        x, y = self.middle(selector)
        self.stroke(*[(x + right * step / 3, y + down * step / 3) for step in range(4)])

    def stroke(self, *points):
        """Through the browser's own input, so that the page gets real pointer events."""
        steps = [(0, points[0]), *[(1, point) for point in points[1:]], (2, points[-1])]
        for phase, (x, y) in steps:
            if self.is_touched:
                self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {
                    "type": ["touchStart", "touchMove", "touchEnd"][phase],
                    "touchPoints": [] if phase == 2 else [{"x": x, "y": y}]})
            else:
                self.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {
                    "type": ["mousePressed", "mouseMoved", "mouseReleased"][phase],
                    "x": x, "y": y, "button": "left", "buttons": int(phase < 2), "clickCount": 1})

    def value(self, selector):
        return self.evaluate("document.querySelector(arguments[0])?.value", selector)

    def picture(self, selector):
        url = eventually(lambda: self.evaluate("document.querySelector(arguments[0])?.toDataURL()", selector))
        return Image.open(io.BytesIO(base64.b64decode(url.split(",")[1]))).convert("RGB")

    def errors(self):
        """Exceptions, and breaches of the content security policy. A server that is down is neither."""
        return [entry["message"] for entry in self.driver.get_log("browser") if "WebSocket" not in entry["message"]]


def shows_photograph(page, server, canvas="#rack canvas", panel="lcd", width=128):
    """Whether the canvas has the pixels of the server's own picture, less its bezel."""
    shown = page.picture(canvas)
    scale = shown.width // (width + 6)
    if scale < 2:
        return False
    photograph = Image.open(io.BytesIO(server.fetch(f"/v1/panels/{panel}.png?scale={scale}").body))
    glass = ImageOps.crop(photograph, 2 * scale)
    return glass.size == shown.size and ImageChops.difference(glass, shown).getbbox() is None
