"""Steps in the Check view."""

from playwright.sync_api import expect


def drop(page, name, content, zone="source"):
    data = content.encode() if isinstance(content, str) else content
    page.set_input_files(f"#{zone} input", {"name": name, "mimeType": "text/plain", "buffer": data})


def paste(page, workbench, text):
    page.goto(f"{workbench.address}check")
    page.get_by_label("Or paste a table").fill(text)
    page.get_by_role("button", name="Check the text").press("Enter")


def is_at(page, text, standing):
    expect(page.locator("#cell .badge")).to_have_text(standing)
    expect(page.locator("#says")).to_have_value(text)
    expect(page.locator("#decision")).to_have_attribute("aria-busy", "false")


def enter(page, text=""):
    expect(page.locator("#says")).to_be_focused()
    page.keyboard.type(text)
    page.keyboard.press("Enter")
