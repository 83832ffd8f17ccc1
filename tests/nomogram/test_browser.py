import pytest

import eisenbeton


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    eisenbeton.chart("eccentric", path := tmp_path_factory.mktemp("chart") / "chart.html")
    return path.as_uri()


@pytest.fixture
def page(browser, address):
    page = browser.new_page(viewport={"width": 1000, "height": 1500}, has_touch=True, offline=True)
    faults = []
    page.on("pageerror", faults.append)
    page.on(
        "request", lambda request: request.url.startswith(("data:", address)) or faults.append(request.url)
    )
    page.goto(address)
    yield page
    assert not faults
    page.close()


def shown(page):
    """The three values, after checking γ and K1 against `solve` for a section that has them."""
    mu, ratio, gamma, k1 = (
        float(page.locator(f"[name={name}]").evaluate("e => e.value"))
        for name in ("mu_percent", "h_over_e", "gamma", "K1")
    )
    axial = 50 * ratio  # With h = 1 m and 50 t·m about the steel.
    section = {"width": 100, "effective_depth": 100, "total_depth": 105, "steel": 100 * mu}
    solved = eisenbeton.solve("stresses", **section, axial=axial, moment=50 - 0.475 * axial)
    assert gamma == pytest.approx(solved["sigma_e"] / solved["sigma_b"], rel=3e-3)
    assert k1 == pytest.approx(5 / solved["sigma_b"], rel=3e-3)
    return mu, ratio, gamma


def middle(page, index):
    box = page.locator(".handle").nth(index).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_typing(page):
    assert shown(page)[2] == 14.42
    page.fill("[name=mu_percent]", "1,2")
    page.fill("[name=h_over_e]", "-0.5")
    page.fill("[name=mu_percent]", "1.2")
    assert shown(page)[:2] == (1.2, -0.5)
    page.fill("[name=gamma]", "20")
    assert shown(page)[::2] == (1.2, 20)
    page.fill("[name=mu_percent]", "9")
    assert page.inner_text("[role=status]") == "off the chart" and page.input_value("[name=h_over_e]") == ""


def test_mouse_touch_and_keyboard(page):
    start = shown(page)
    x, y = middle(page, 0)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 5, y - 120, steps=3)
    page.mouse.up()
    dragged = shown(page)
    assert dragged[0] > start[0] + 0.1 and dragged[1] == start[1]
    x, y = middle(page, 1)
    session = page.context.new_cdp_session(page)
    for kind, points in (
        ("touchStart", [y]),
        ("touchMove", [y + 100]),
        ("touchMove", [y + 300]),
        ("touchEnd", []),
    ):
        session.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": at} for at in points]}
        )
    page.wait_for_function("document.querySelector('[name=h_over_e]').value < 0.6")
    page.wait_for_timeout(100)
    touched = shown(page)
    assert touched[0] == dragged[0]
    page.locator(".handle").nth(0).press("PageUp")
    assert shown(page)[0] > touched[0]


def test_without_script_the_chart_still_shows(browser, address):
    page = browser.new_page(java_script_enabled=False)
    page.goto(address)
    assert page.locator(".nomogram svg").is_visible() and page.locator("path.worked").is_visible()
    assert not page.locator("form").is_visible()


def test_a_found_nomogram_reads_its_formula(browser, tmp_path):
    (path := tmp_path / "own.toml").write_text(
        'parameters = { a = [1, 2.5, 4, 9] }\n[key]\nname = "x"\nvalues = [1, 2, 3, 4]\n'
        '[across]\nname = "y"\nvalues = [0, 20]\n[[columns]]\nname = "w"\nformula = "a * sqrt(y)"'
    )
    eisenbeton.chart(path, tmp_path / "own.html")
    page = browser.new_page(offline=True)
    page.goto((tmp_path / "own.html").as_uri())
    page.fill("[name=x]", "2")
    page.fill("[name=y]", "16")
    assert float(page.input_value("[name=w]")) == pytest.approx(10, abs=0.005)
    page.locator("[aria-label=x]").press("ArrowUp")
    assert [float(page.input_value(f"[name={name}]")) for name in "xyw"] == pytest.approx(
        [3, 16, 16], abs=0.01
    )
    page.fill("[name=y]", "16")
    page.fill("[name=w]", "20")
    assert page.input_value("[name=x]") == "3…4"
    page.fill("[name=x]", "2.5")
    assert page.inner_text("[role=status]") == "off the chart"
    page.close()


def test_the_reader_says_why_it_has_no_value(page):
    page.fill("[name=h_over_e]", "1.3")
    page.fill("[name=gamma]", "60")  # It would need less than no steel.
    assert page.inner_text("[role=status]") == "the line misses the third scale"
    page.fill("[name=gamma]", "sixty")
    assert page.inner_text("[role=status]") == "type a number"


def swipe(page, x, y, rise):
    session = page.context.new_cdp_session(page)
    moves = [("touchMove", [y - rise * step / 5]) for step in range(1, 6)]
    for kind, heights in (("touchStart", [y]), *moves, ("touchEnd", [])):
        points = [{"x": x, "y": at} for at in heights]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


@pytest.mark.parametrize("width", [360, 390])
def test_on_a_phone(browser, address, width):
    page = browser.new_page(viewport={"width": width, "height": 520}, has_touch=True, is_mobile=True)
    page.goto(address)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    chart = page.locator(".nomogram svg").bounding_box()
    assert chart["x"] >= 0 and 0.85 * width < chart["width"] <= width - chart["x"]
    assert all(handle.bounding_box()["width"] >= 43.5 for handle in page.locator(".handle").all())
    assert all(field.bounding_box()["height"] >= 40 for field in page.locator("input").all())
    start, (x, y) = shown(page), middle(page, 1)
    swipe(page, x + 15, y, -60)
    page.wait_for_function("document.querySelector('[name=h_over_e]').value < 0.9")
    assert shown(page)[0] == start[0] and page.evaluate("scrollY") == 0
    swipe(page, 0.7 * width, 480, 150)
    page.wait_for_function("scrollY > 20")
    page.close()
