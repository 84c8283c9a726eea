import pytest


@pytest.fixture(scope="module")
def open_report(browser, tmp_path_factory):
    """Opens a report from a file. The page's `troubles` are its errors and its requests for anything else."""

    pages = []

    def open_page(html, ready="#works[data-plan]"):
        path = tmp_path_factory.mktemp("report") / "report.html"
        path.write_text(html, encoding="utf-8")
        page = browser.new_page(viewport={"width": 1100, "height": 900})
        pages.append(page)
        page.set_default_timeout(60_000)
        troubles = page.troubles = []
        page.on(
            "console", lambda message: message.type in ("error", "warning") and troubles.append(message.text)
        )
        page.on("pageerror", lambda error: troubles.append(str(error)))
        page.on(
            "request",
            lambda request: request.url.partition("#")[0] == path.as_uri() or troubles.append(request.url),
        )
        page.goto(path.as_uri())
        page.locator(ready).first.wait_for(state="attached")
        return page

    yield open_page
    for page in pages:
        page.close()
