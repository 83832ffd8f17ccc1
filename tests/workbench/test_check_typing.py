"""Typing ahead and mending rows in Chromium. `support.reviews` has the true values of the cells."""

from contextlib import contextmanager

from playwright.sync_api import expect

from support.checking import enter, is_at, paste
from support.reviews import ERRORS, as_text
from support.workbench import saved


@contextmanager
def slow_check(page):
    """The next view arrives only when the block has ended."""
    waiting = []
    page.route("**/view?*", lambda route: waiting.append(route), times=1)
    yield
    while not waiting:
        page.wait_for_timeout(10)
    waiting[0].continue_()


def transcription(page, folder):
    return saved(page, page.locator("#transcription"), folder).read_text(encoding="utf-8")


def test_keys_that_are_pressed_during_a_check_reach_their_cells(page, workbench, tmp_path):
    paste(page, workbench, as_text(**ERRORS))
    is_at(page, "0.652", "flagged")
    with slow_check(page):
        page.keyboard.type("0.625\n0.2313\n0.8")
    expect(page.locator("#standing")).to_contain_text("One cell awaits")
    is_at(page, "0.8", "flagged")
    enter(page, "20")
    assert transcription(page, tmp_path) == as_text()


def test_nothing_lands_in_a_cell_that_the_check_has_put_in_anothers_place(page, workbench, tmp_path):
    """The split settles the rest of its row, so the next open cell is not the one that was to come."""
    text = as_text(r9c1="0.315").replace("0.541\t0.820", "0.5410.820")
    paste(page, workbench, text)
    is_at(page, "0.5410.820", "flagged")
    with slow_check(page):
        page.keyboard.type("0.541 0.820\n0.2216\n")
    expect(page.locator("#held")).to_contain_text("Not stored: 0.2216.")
    enter(page, "0.01303")
    expect(page.locator("#held")).to_contain_text("Not stored: 0.2216; 0.01303.")
    page.press("#transcription", "Enter")
    expect(page.locator("#export-alert")).to_contain_text("was not stored")
    page.press("#says", "Escape")
    is_at(page, "0.315", "flagged")
    assert transcription(page, tmp_path) == as_text(r9c1="0.315")


def test_what_follows_a_refused_or_a_skipped_entry_is_held(page, workbench, tmp_path):
    paste(page, workbench, as_text(**ERRORS, r9c1="0.315"))
    is_at(page, "0.652", "flagged")
    with slow_check(page):
        page.keyboard.type("0.625\n0.23|13\n0.820\n")
    expect(page.locator("#held")).to_contain_text("Not stored: 0.23|13; 0.820.")
    page.keyboard.press("Escape")
    is_at(page, "0.2813", "flagged")
    with slow_check(page):
        enter(page, "0.2313")
        expect(page.locator("#result")).to_contain_text("being checked")
        page.keyboard.type("\n0.513\n")
    expect(page.locator("#held")).to_contain_text("Not stored: 0.513.")
    page.keyboard.press("Escape")
    assert transcription(page, tmp_path) == as_text(r7c2="0.280", r9c1="0.315")


def test_no_file_leaves_without_what_is_typed(page, workbench):
    paste(page, workbench, as_text(**ERRORS))
    is_at(page, "0.652", "flagged")
    page.keyboard.type("0.625")
    for button, alert in (("#corrected", "#export-alert"), ("#save", "#alert")):
        page.click(button)
        expect(page.locator(alert)).to_contain_text("“0.625” is typed but not stored")
    is_at(page, "0.625", "flagged")


def test_cells_are_joined_and_a_row_is_added(page, workbench, tmp_path):
    lines = as_text(r7c1="0.5\t41").splitlines(keepends=True)
    lost = lines.pop(12)
    paste(page, workbench, "".join(lines))
    is_at(page, "0.5", "doubtful reading")
    page.keyboard.press("ArrowDown")
    is_at(page, "41", "flagged")
    page.get_by_role("button", name="Join with the left cell").click()
    is_at(page, "0.541", "flagged")
    enter(page)
    is_at(page, "0.541", "misread")
    page.locator("#table").get_by_role("button", name="20", exact=True).click()
    is_at(page, "20", "agrees")
    page.get_by_role("button", name="Add a row below").click()
    is_at(page, "", "nothing read")
    enter(page, " ".join(lost.split()))
    expect(page.locator("#standing")).to_contain_text("Every cell agrees")
    assert transcription(page, tmp_path) == as_text()


def test_the_navigation_returns_to_the_review_which_has_its_own_number(page, workbench):
    numbers = []
    for wrong in ("0.652", "0.655"):
        paste(page, workbench, as_text(r2c1=wrong))
        is_at(page, wrong, "flagged")
        numbers.append(page.inner_text(".heading .number"))
    expect(page.locator("#results")).to_contain_text("save the text that you pasted as pasted.txt")
    page.click(".brand")
    page.locator(".views").get_by_role("link", name="Check").click()
    is_at(page, "0.655", "flagged")
    page.get_by_role("link", name="Another file").click()
    page.locator(".reviews li", has_text=f"{numbers[0]},").get_by_role("link").click()
    is_at(page, "0.652", "flagged")
