"""The page in Chromium, used as a person would use it."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect
from serving import chromium, served

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with chromium() as own:
        yield own


@pytest.fixture(scope="module")
def url():
    with served() as own:
        yield own


@pytest.fixture
def page(browser, url):
    page = browser.new_page(viewport={"width": 1280, "height": 860})
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on(
        "console", lambda message: "Content Security Policy" in message.text and faults.append(message.text)
    )
    page.on(
        "request",
        lambda request: (
            request.url.startswith((url[: url.index("?")], "blob:")) or faults.append(request.url)
        ),
    )
    page.goto(url)
    shows(page, dimension="57")
    yield page
    page.close()
    assert faults == []


def shows(page, **texts):
    for name, text in texts.items():
        expect(page.locator(f"#{name}")).to_contain_text(text)
        expect(page.locator(f"#{name}")).not_to_have_attribute("aria-busy", "true")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def pixel(page, x, y):
    return page.evaluate(
        """async ([x, y]) => {
            const { picture, toPixel } = await import(new URL("view.js", document.baseURI));
            const corner = picture.getBoundingClientRect();
            const exact = (value) => `${Math.round(value * 100)}/100`;
            return [corner.left + toPixel(0, exact(x)), corner.top + toPixel(1, exact(y))];
        }""",
        [x, y],
    )


def drag(page, start, end, release=True):
    page.mouse.move(*pixel(page, *start))
    page.mouse.down()
    page.mouse.move(*pixel(page, *end), steps=3)
    if release:
        page.mouse.up()


def saved(page, name):
    page.get_by_text("Save", exact=True).click()
    with page.expect_download() as download:
        press(page, name)
    return Path(download.value.path())


def drop(page, name, content):
    transfer = page.evaluate_handle(
        """([name, bytes]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }""",
        [name, list(content)],
    )
    page.dispatch_event("#picture", "drop", {"dataTransfer": transfer})


def test_draw_the_papers_mesh_and_drag_s7_to_the_mark(page):
    press(page, "Empty box")
    shows(page, dimension="16")
    for y, x0, x1 in [(1, 0, 8), (2, 0, 8), (5, 0, 8), (6, 0, 8), (3, 2, 7), (4, 1, 5)]:
        drag(page, (x0, y), (x1, y))
    shows(page, message="lies on no other line", dimension="–")
    for x, y0, y1 in [(1, 0, 8), (2, 0, 8), (7, 0, 8), (3, 2, 6), (4, 1, 5), (5, 1, 6)]:
        drag(page, (x, y0), (x, y1))
    shows(page, dimension="56", bounds="from 56 to 57", cndc="4 edges, 16 vertices", verdict="unstable")
    expect(page.locator("#condition mfrac")).to_have_count(2)

    press(page, "Move")
    drag(page, (7, 0.5), (6.5, 0.5), release=False)
    expect(page.locator("text.chosen")).to_have_text("s7")
    expect(page.locator("text.mark")).to_have_text("57")
    shows(page, dimension="56")
    page.mouse.move(*pixel(page, 6.06, 0.5))
    shows(page, dimension="57")
    page.mouse.up()
    expect(page.locator("#at")).to_have_value("6")
    press(page, "Undo")
    shows(page, dimension="56")
    press(page, "Redo")
    shows(page, dimension="57")


def test_a_mark_at_a_fraction_is_hit_exactly_and_no_line_passes_another(page):
    page.get_by_label("Chosen").select_option(label="t4: y = 2, from 1 to 5")
    page.locator("#at").fill("2.1")
    press(page, "Apply")
    shows(page, dimension="56")
    drag(page, (5, -0.5), (0, -0.5), release=False)
    assert 4 < float(page.locator("#at").input_value()) < 4.1
    expect(page.locator("text.mark")).to_have_text("57")
    # The cross-ratios are equal where 2 (s7 - 3) / (3 (s7 - 2)) = 2.1 * 2 / (3 * 2.9).
    page.mouse.move(*pixel(page, 5.6, -0.5))
    page.mouse.up()
    shows(page, dimension="57")
    expect(page.locator("#at")).to_have_value("5.625")


def test_a_mistake_is_circled_and_lengthening_mends_it(page):
    press(page, "Draw")
    drag(page, (6, -1), (6, 2.5))
    shows(page, message="(6, 2.5) lies on no other line")
    circle = page.locator("circle.mistake").bounding_box()
    assert [circle["x"] + circle["width"] / 2, circle["y"] + circle["height"] / 2] == pytest.approx(
        pixel(page, 6, 2.5), abs=2
    )
    press(page, "Move")
    drag(page, (6, 2.5), (6, 7))
    # A cross-cut that meets four lines adds d + 1 + 4.
    shows(page, dimension="65")
    expect(page.locator("circle.mistake")).to_have_count(0)
    press(page, "Erase")
    page.mouse.click(*pixel(page, 6, 6))
    shows(page, dimension="61")
    page.mouse.click(*pixel(page, 7, 6))
    shows(page, message="side of the domain")


def test_all_can_be_done_by_keys(page):
    page.locator("#picture").focus()
    for _ in range(7):
        page.keyboard.press("PageDown")
    shows(page, marks="57 at 5")
    for key, dimension in [
        ("ArrowRight", "56"),
        ("ArrowRight", "56"),
        ("j", "57"),
        ("Delete", "–"),
        ("Control+z", "57"),
    ]:
        page.keyboard.press(key)
        shows(page, dimension=dimension)
    for key in ["PageDown"] * 4 + ["Shift+ArrowDown"]:
        page.keyboard.press(key)
    expect(page.locator("#from")).to_have_value("0")
    shows(page, verdict="stable", reason="–")
    expect(page.locator("#verdict")).to_have_text("stable")


def test_typed_lines_degrees_and_multiplicities(page, command):
    press(page, "Empty box")
    for name, value in {"at": "1/3", "from": "0", "to": "8", "multiplicity": "2"}.items():
        page.locator(f"#{name}").fill(value)
    page.keyboard.press("Enter")
    shows(page, dimension="24")
    for name, value, dimension in [("degree-y", "2", "18"), ("smoothness-x", "0", "21")]:
        page.locator(f"#{name}").fill(value)
        page.keyboard.press("Tab")
        shows(page, dimension=dimension)
    assert command("convert", saved(page, "Mesh")) == "degree 3 2\nsmoothness 0 1\nbox 0 0 8 8\nv 1/3 0 8 2\n"
    page.locator("#at").fill("1,5")
    press(page, "Add")
    shows(page, message="is not a number")


def test_witness_stabilize_and_shading(page):
    page.locator("#function").fill("56")
    shows(page, description="extra")
    expect(page.locator("rect.positive").first).to_be_visible()
    for dimension in ("56", "57"):
        press(page, f"Witness for {dimension}")
        shows(page, dimension=dimension)
    press(page, "Stabilize")
    shows(page, message="Stable with 1 extension")
    expect(page.locator("#verdict")).to_have_text("stable")


def test_what_is_saved_is_what_the_command_writes(page, command):
    for name, words in [("SVG picture", ["draw"]), ("TikZ picture", ["draw", "--format=tikz"])]:
        assert saved(page, name).read_text() == command(*words, "examples/pinwheel.tmesh")
    assert command("dim", saved(page, "Mesh"), "--json")["dimension"] == 57
    for name, key, value in [("dimension", "dimension", 57), ("verdict", "verdict", "unstable")]:
        path = saved(page, f"Certificate of the {name}")
        subprocess.run([sys.executable, "tools/check/tmesh_check.py", path], check=True)
        assert json.loads(path.read_text())["claim"][key] == value


def test_a_file_of_each_format_can_be_dropped(page):
    for path in sorted(Path("tests/cases/formats").iterdir()):
        press(page, "Empty box")
        shows(page, parts="on 1 cells")
        drop(page, path.name, path.read_bytes())
        shows(page, parts="on 7 cells")
    drop(page, "sevenths.tmesh", Path("examples/sevenths.tmesh").read_bytes())
    shows(page, dimension="56", message="nearby has 57")
    press(page, "Snap within 1e-5")
    shows(page, dimension="57")
    drop(page, "two.tmesh", b"degree 1\nbox 0 0 1 1\npatch\ndegree 1\nbox 0 0 1 2\nbox 1 0 2 1\nh 1 0 1")
    shows(page, dimension="4")
    page.locator("#patch").fill("2")
    page.keyboard.press("Tab")
    shows(page, dimension="8")


def test_names_stay_text(page):
    drop(page, "<img src=x>.tmesh", b"box 0 0 1 1\n<b>bold</b> 1")
    shows(page, message="<img src=x>.tmesh:2")
    shows(page, message="<b>bold</b>")
    expect(page.locator("img, b")).to_have_count(0)


def test_a_slow_verdict_holds_nothing_up_and_is_cancelled(page, command):
    text = command("generate", "tangle", "--size", 40)
    with page.expect_request("**/stability") as slow:
        drop(page, "hard.tmesh", text.encode())
        shows(page, dimension=str(command("dim", "-", "--json", text=text)["dimension"]))
    with page.expect_event("requestfailed", lambda request: request == slow.value):
        press(page, "Undo")
    shows(page, dimension="57", verdict="unstable")


def test_a_narrow_window_needs_no_sideways_scrolling(page):
    page.set_viewport_size({"width": 360, "height": 740})
    expect(page.locator("#condition math")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
