"""Drives headless Chromium over the DevTools protocol, on a pair of pipes."""

import base64
import json
import os
import select
import shutil
import subprocess
import tempfile

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE_SECONDS = 120
# The pages are local files, and the browser itself is to look for nothing on the network.
FLAGS = ["--headless", "--remote-debugging-pipe", "--no-first-run", "--disable-gpu",
         "--disable-dev-shm-usage", "--hide-scrollbars", "--disable-background-networking",
         "--disable-component-update", "--no-proxy-server",
         "--host-resolver-rules=MAP * ~NOTFOUND"]
# Chromium reads its commands from descriptor 3 and answers on 4.
ON_PIPES = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh"]


class Browser:
    """One tab. `errors` holds its exceptions, console errors and policy violations."""

    def __init__(self):
        self.profile = tempfile.TemporaryDirectory()
        # Its sandbox is not available to root or in most containers.
        command = [CHROMIUM, *FLAGS, "--no-sandbox", f"--user-data-dir={self.profile.name}"]
        self.process = subprocess.Popen([*ON_PIPES, *command, "about:blank"], bufsize=0,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        stderr=subprocess.DEVNULL)
        self.received, self.calls, self.session = b"", 0, {}
        self.errors, self.loaded = [], False
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")

    def close(self):
        self.session = {}
        self.send("Browser.close", {})
        self.process.communicate(timeout=PATIENCE_SECONDS)
        shutil.rmtree(self.profile.name, ignore_errors=True)
        self.profile.cleanup()

    def send(self, method, parameters):
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")

    def receive(self):
        while b"\0" not in self.received:
            ready = select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]
            piece = os.read(self.process.stdout.fileno(), 1 << 20) if ready else b""
            if not piece:
                self.process.kill()
                raise RuntimeError("Chromium does not answer")
            self.received += piece
        text, self.received = self.received.split(b"\0", 1)
        message = json.loads(text)
        method = message.get("method")
        self.loaded |= method == "Page.loadEventFired"
        if method in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled") or (
                method == "Log.entryAdded" and message["params"]["entry"]["level"] == "error"):
            self.errors.append(json.dumps(message["params"])[:600])
        return message

    def call(self, method, **parameters):
        self.send(method, parameters)
        while (message := self.receive()).get("id") != self.calls:
            pass
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def evaluate(self, function, *arguments):
        """Calls a JavaScript function in the page."""
        call = f"({function})(...{json.dumps(arguments)})"
        answer = self.call("Runtime.evaluate", expression=call, returnByValue=True,
                           awaitPromise=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(answer["result"].get("description"))
        return answer["result"].get("value")

    def settle(self):
        self.evaluate("() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))")

    def resize(self, width, height):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=False)

    def open(self, path, scheme="light", width=1240):
        self.resize(width, 900)
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": scheme}])
        self.errors, self.loaded = [], False
        self.call("Page.navigate", url=path.resolve().as_uri())
        while not self.loaded:
            self.receive()
        self.settle()

    def mouse(self, action, x, y, button="none", clicks=0):
        self.call("Input.dispatchMouseEvent", type=action, x=x, y=y, button=button,
                  clickCount=clicks)

    def screenshot(self, path):
        """Of the whole page."""
        self.resize(*self.evaluate("() => [innerWidth, document.documentElement.scrollHeight]"))
        self.settle()
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
