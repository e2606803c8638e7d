"""Runs the renderer's tests and the game on WebGL 2.

Usage: check_pages.py WASM_BUILD DESKTOP_RAID SCREENSHOT_FOLDER
"""
import functools
import subprocess
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from chromium import Chromium
from PIL import Image, ImageChops

FRAME = 600  # with loot in the air
TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
LOSE_CONTEXT = """new Promise(done => {
    const canvas = document.querySelector("canvas");
    const control = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    canvas.addEventListener("webglcontextlost", () => setTimeout(() => control.restoreContext()));
    canvas.addEventListener("webglcontextrestored", () => done());
    control.loseContext();
})"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


def check_test(browser: Chromium, url: str) -> list[str]:
    browser.open(url)
    if browser.wait_for("window.exitStatus") != 0:
        return [line for line in browser.console if "  OK ]" not in line and "[ RUN " not in line] + browser.errors
    return [] if any("  OK ]" in line for line in browser.console) else ["no test ran"]


def share_unlike(first: Path, second: Path) -> float:
    """Of the pixels, those that differ by more than 8 in a channel."""
    difference = ImageChops.difference(Image.open(first).convert("RGB"), Image.open(second).convert("RGB"))
    red, green, blue = difference.split()
    counts = ImageChops.lighter(ImageChops.lighter(red, green), blue).histogram()
    return float(sum(counts[9:]) / sum(counts))


def shoot(browser: Chromium, path: Path) -> Path:
    browser.wait_for("window.Module?.calledRun")
    browser.evaluate(TWO_FRAMES)
    browser.screenshot(path)
    return path


def check_game(browser: Chromium, url: str, desktop_game: Path, folder: Path) -> list[str]:
    desktop = folder / "raid-desktop.png"
    subprocess.run([str(desktop_game), "--frames", str(FRAME), "--screenshot", str(desktop)], check=True)
    browser.open(f"{url}?frames={FRAME}")
    still = shoot(browser, folder / "raid-browser.png")
    unlike = share_unlike(still, desktop)
    print(f"browser: {unlike:.2%} of the pixels of {still} differ from the desktop's")
    problems = browser.console + browser.errors
    if unlike > 0.01 or len(set(Image.open(still).getdata())) < 100:
        problems.append("the game does not look as it does on the desktop")
    browser.evaluate(LOSE_CONTEXT)
    if share_unlike(still, shoot(browser, folder / "raid-restored.png")) > 0:
        problems.append("the picture changes when the context is lost and restored")

    browser.open(url)
    start = shoot(browser, folder / "raid-start.png")
    browser.click(480, 400)
    for _ in range(5):
        browser.evaluate(TWO_FRAMES)
    if share_unlike(start, shoot(browser, folder / "raid-later.png")) == 0:
        problems.append("the game does not move")
    return problems + browser.console + browser.errors


def report(name: str, problems: list[str]) -> bool:
    print(f"browser: {name} {'FAILED' if problems else 'passed'}", *problems, sep="\n    ", flush=True)
    return not problems


def main(build: Path, desktop_game: Path, screenshots: Path) -> bool:
    tests = sorted(build.glob("tests/browser/test_*.html"))
    browser = Chromium()
    server = ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=str(build)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    site = f"http://127.0.0.1:{server.server_port}"
    try:
        results = [report(page.stem, check_test(browser, f"{site}/{page.relative_to(build)}")) for page in tests]
        game = f"{site}/examples/raid/raid.html"
        results.append(report("raid", check_game(browser, game, desktop_game, screenshots)))
    finally:
        browser.close()
    return bool(tests) and all(results)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    sys.exit(0 if main(*map(Path, sys.argv[1:])) else 1)
