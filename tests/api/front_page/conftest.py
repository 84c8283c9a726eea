import pytest


@pytest.fixture
def open_page(browser):
    """`page.troubles` are the errors of the page and its tabs, and their requests to anywhere but `url`."""
    context = browser.new_context(viewport={"width": 1100, "height": 900})
    context.set_default_timeout(60_000)

    def visit(url):
        page = context.new_page()
        troubles = page.troubles = []
        own = (url.partition("#")[0], f"blob:{'/'.join(url.split('/')[:3])}/", "data:")
        context.on("console", lambda message: message.type == "error" and troubles.append(message.text))
        context.on("weberror", lambda error: troubles.append(str(error.error)))
        context.on("request", lambda request: request.url.startswith(own) or troubles.append(request.url))
        page.goto(url)
        return page

    yield visit
    context.close()
