from playwright.sync_api import expect


def test_the_start_page_leads_to_the_four_views_in_both_languages(page, workbench):
    page.goto(workbench.address)
    expect(page.locator(".doors h2")).to_have_text(["Tables and charts", "Solve", "Check", "Handbook"])
    page.get_by_role("link", name="Deutsch").click()
    expect(page.locator(".views a")).to_have_text(["Tabellen", "Berechnen", "Prüfen", "Handbuch"])
