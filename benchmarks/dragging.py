"""How soon the page's dimension follows a drag. Run it by `benchmarks/run.sh dragging`."""

import os
import statistics
import subprocess
import tempfile
from pathlib import Path

from playwright.sync_api import Page, expect
from serving import chromium, served

MESHES = ["quadtree --size 37", "weave --size 36", "weave-random --size 36"]
STEPS = 60

# From a move of the pointer to the frame after the answer; and, for comparison, a request that asks nothing.
WATCH = """() => {
    const dimension = document.getElementById("dimension");
    let moved = 0;
    addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
    window.delays = [];
    const note = () => requestAnimationFrame(() => delays.push(performance.now() - moved));
    new MutationObserver(note).observe(dimension, { childList: true });
    window.emptyTrip = async () => {
        const start = performance.now();
        await (await fetch("icon.svg")).text();
        await new Promise(requestAnimationFrame);
        return performance.now() - start;
    };
}"""

# The middle of the first edge of a vertical line with much room, in pixels.
GRIP = """async () => {
    const load = (name) => import(new URL(name, document.baseURI));
    const [{ state }, view, sheet] = await Promise.all(["state.js", "view.js", "sheet.js"].map(load));
    const line = state.sheet.lines.find((own, i) => own.vertical && state.partition.kinds[i] === "cndc");
    const [low, high] = sheet.crossings(state.sheet, line).map((at) => view.toPixel(1, at));
    const point = [view.toPixel(0, line.at), (low + high) / 2];
    view.zoom(8, point);
    const corner = view.picture.getBoundingClientRect();
    return [corner.left + point[0], corner.top + point[1]];
}"""


def delays_of(page: Page) -> list[float]:
    """The searches for the verdict and the marks run meanwhile, as they do for a user."""
    expect(page.locator("#cndc")).to_contain_text("edges")
    x, y = page.evaluate(GRIP)
    page.evaluate(WATCH)
    page.mouse.move(x, y)
    page.mouse.down()
    for step in range(STEPS):
        page.mouse.move(x + (14 if step % 2 else -14), y)
        page.wait_for_function("(count) => delays.length > count", arg=step)
    return sorted(page.evaluate("delays"))


def main() -> None:
    print("| mesh | cells | median, ms | nine in ten within, ms | an empty request, ms | ratio |")
    print("| --- " * 6 + "|")
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        for mesh in MESHES:
            path = Path(folder, "mesh.tmesh")
            subprocess.run(
                [os.environ["TMESH"], "generate", *mesh.split(), "--spacing=even", "-o", path], check=True
            )
            with served(path) as url:
                page = browser.new_page(viewport={"width": 1280, "height": 860}, bypass_csp=True)
                page.goto(url)
                delays = delays_of(page)
                empty = statistics.median(page.evaluate("emptyTrip()") for _ in range(STEPS))
                cells = page.locator("#parts").inner_text().split()[-2]
                median = statistics.median(delays)
                tail = delays[len(delays) * 9 // 10]
                times = f"{median:.0f} | {tail:.0f} | {empty:.0f}"
                print(f"| `{mesh}` | {cells} | {times} | {median / empty:.2f} |")
                page.close()


if __name__ == "__main__":
    main()
