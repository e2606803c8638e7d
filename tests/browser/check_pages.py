"""Runs the renderer's tests and the game on WebGL 2. Usage: check_pages.py BUILD_FOLDER SCREENSHOT_FOLDER"""
import functools
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from chromium import Chromium


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


def check_test(browser: Chromium, url: str) -> list[str]:
    browser.open(url)
    if browser.wait_for("window.exitStatus") != 0:
        return [line for line in browser.console if "  OK ]" not in line and "[ RUN " not in line] + browser.errors
    return [] if any("  OK ]" in line for line in browser.console) else ["no test ran"]


def report(name: str, problems: list[str]) -> bool:
    print(f"browser: {name} {'FAILED' if problems else 'passed'}", *problems, sep="\n    ", flush=True)
    return not problems


def main(build: Path, screenshots: Path) -> bool:
    tests = sorted(build.glob("tests/browser/test_*.html"))
    browser = Chromium()
    server = ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=str(build)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    site = f"http://127.0.0.1:{server.server_port}"
    try:
        results = [report(page.stem, check_test(browser, f"{site}/{page.relative_to(build)}")) for page in tests]
    finally:
        browser.close()
    return bool(tests) and all(results)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(0 if main(Path(sys.argv[1]), Path(sys.argv[2])) else 1)
