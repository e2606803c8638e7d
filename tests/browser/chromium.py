"""Drives headless Chromium, with software GL, through its DevTools pipe."""
import base64
import fcntl
import json
import os
import select
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

PATIENCE_SECONDS = 600
FLAGS = """--headless --remote-debugging-pipe --use-angle=swiftshader --enable-unsafe-swiftshader --disable-gpu-watchdog
    --no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-quic
    --disable-extensions --disable-dev-shm-usage --hide-scrollbars""".split()
FLAGS.append("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")


def hand_over(commands: int, replies: int) -> None:
    """Chromium takes its pipes as descriptors 3 and 4."""
    for number, copy in enumerate([fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (commands, replies)], 3):
        os.dup2(copy, number)


class Chromium:
    """One tab. `console` and `errors` hold what the current page has printed, and thrown or been warned of."""

    def __init__(self) -> None:
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        commands, self.commands = os.pipe()
        self.replies, replies = os.pipe()
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen(
            [os.environ.get("CHROMIUM", "chromium"), *FLAGS, *as_root, f"--user-data-dir={self.profile.name}",
             "about:blank"],
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, close_fds=False,
            preexec_fn=lambda: hand_over(commands, replies))
        os.close(commands)
        os.close(replies)
        self.unread = b""
        self.calls = 0
        self.session: dict[str, str] = {}
        self.console: list[str] = []
        self.errors: list[str] = []
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        self.call("Runtime.enable")
        self.call("Log.enable")

    def close(self) -> None:
        self.process.terminate()
        self.process.wait()
        self.profile.cleanup()

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            ready = select.select([self.replies], [], [], PATIENCE_SECONDS)[0]
            data = os.read(self.replies, 1 << 20) if ready else b""
            if not data:
                raise RuntimeError("Chromium does not answer")
            self.unread += data
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def note(self, method: str, event: Any) -> None:
        if method == "Runtime.consoleAPICalled":
            self.console.append(" ".join(str(argument.get("value")) for argument in event["args"]))
        elif method == "Runtime.exceptionThrown":
            details = event["exceptionDetails"]
            self.errors.append(details.get("exception", {}).get("description", details["text"]))
        elif method == "Log.entryAdded" and event["entry"]["level"] in ("warning", "error"):
            self.errors.append(event["entry"]["text"])

    def call(self, method: str, **parameters: Any) -> Any:
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": parameters, **self.session}
        os.write(self.commands, json.dumps(message).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.calls:
            self.note(reply.get("method"), reply.get("params"))
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def evaluate(self, expression: str) -> Any:
        return self.call("Runtime.evaluate", expression=expression, awaitPromise=True)["result"].get("value")

    def wait_for(self, expression: str) -> Any:
        """Returns its value once it has one."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (value := self.evaluate(expression)) is None:
            if time.monotonic() > deadline:
                raise RuntimeError("\n".join([f"{expression} never came", *self.console, *self.errors]))
            time.sleep(0.1)
        return value

    def open(self, url: str, width: int = 960, height: int = 540) -> None:
        self.console, self.errors = [], []
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)
        self.call("Page.navigate", url=url)
        self.wait_for(f"location.href == {json.dumps(url)} || undefined")

    def click(self, x: int, y: int) -> None:
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
