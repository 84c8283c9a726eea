import pytest
from playwright.sync_api import expect


@pytest.mark.slow
@pytest.mark.parametrize("prefix", ["", "/roads"])
def test_the_example_can_be_tried_with_a_key_and_no_other_host(start_service, browser, prefix):
    service = start_service(workers=0, PAVEPLAN_API_KEYS="secret", PAVEPLAN_PATH_PREFIX=prefix)
    root = service.url + prefix
    errors, addresses = [], []
    with browser.new_page() as page:
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("request", lambda request: addresses.append(request.url))
        page.goto(f"{root}/docs")
        page.get_by_role("button", name="Authorize", exact=True).click()
        page.locator(".auth-container input").fill("secret")
        page.get_by_role("button", name="Apply credentials").click()
        page.get_by_role("button", name="Close", exact=True).click()
        page.get_by_text("Submit a problem", exact=True).click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        answer = page.locator(".live-responses-table .response")
        expect(answer).to_contain_text("Three synthetic streets", timeout=60_000)
        expect(answer.locator(".response-col_status")).to_have_text("202")
    assert errors == []
    assert all(address.startswith((root, "data:", "blob:")) for address in addresses)
