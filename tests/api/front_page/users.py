"""Two ways to work the page, and the steps that several tests share."""

import json

from playwright.sync_api import expect

from tests.paveplan_io.drafts.files import STREETS

MARKUP = "<img src=x onerror=alert(1)>"
SOLVING = 240_000  # Workers give way to everything else on a busy machine
expect.set_options(timeout=60_000)


class MouseUser:
    def __init__(self, page):
        self.page = page

    @property
    def view(self):
        """What takes input: an open dialog, or else the page."""
        self.page.wait_for_function("() => !document.querySelector('[inert]')")
        dialog = self.page.get_by_role("dialog")
        return dialog if dialog.count() else self.page

    def press(self, name, role="button"):
        self.activate(self.view.get_by_role(role, name=name, exact=isinstance(name, str)).first)

    def box(self, label):
        return self.view.get_by_label(label).locator("visible=true").first

    def activate(self, control):
        control.click()

    def tick(self, control):
        control.click()

    def write(self, label, text):
        self.box(label).fill(text)

    def select(self, label, option):
        self.box(label).select_option(label=option)

    def choose(self, label, name, content):
        self.box(label).set_input_files({"name": name, "mimeType": "", "buffer": content.encode()})

    def read_streets(self, content=STREETS):
        self.choose("Choose a file", "streets.csv", content)
        for measure in ("length", "width"):
            question = self.page.get_by_role("group", name=f"What unit is the {measure} in?")
            self.tick(question.get_by_label("Feet", exact=True))
        self.press("Continue")
        expect(self.page.get_by_role("heading", name="Confirm your prices")).to_be_visible()

    def downloaded(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return download.value.path().read_bytes()

    def problem(self):
        return json.loads(self.downloaded("Download the problem"))

    def opened(self, link):
        with self.page.expect_popup() as popup:
            self.press(link, "link")
        return popup.value

    def plan(self, button="Make a plan"):
        """Runs it, and gives the job's id."""
        before = self.page.url
        self.press(button)
        self.page.wait_for_url(lambda url: url != before)
        expect(self.page.get_by_role("button", name="Change the inputs")).to_be_visible(timeout=SOLVING)
        return self.page.url.rsplit("/", 1)[1]


class KeyboardUser(MouseUser):
    """Reaches each control with Tab alone, from wherever the page has left the focus."""

    def reach(self, control, test="control === document.activeElement"):
        expect(control).to_be_visible()
        handle = control.element_handle()
        assert self.page.evaluate("document.activeElement !== document.body || scrollY === 0")
        for _ in range(200):
            if handle.evaluate(f"control => {test}"):
                return
            is_before = "control => control.compareDocumentPosition(document.activeElement) & 4"
            self.page.keyboard.press("Shift+Tab" if handle.evaluate(is_before) else "Tab")
        raise AssertionError(f"Tab never reaches {control}")

    def activate(self, control):
        self.reach(control)
        self.page.keyboard.press("Enter")

    def tick(self, control):
        if control.get_attribute("type") != "radio":
            self.reach(control)
            self.page.keyboard.press("Space")
            return
        self.reach(control, "control.name === document.activeElement.name")
        self.page.keyboard.press("Space")
        while not control.is_checked():
            self.page.keyboard.press("ArrowRight")

    def write(self, label, text):
        self.reach(self.box(label))
        self.page.keyboard.press("Control+A")
        self.page.keyboard.type(text)

    def select(self, label, option):
        self.reach(self.box(label))
        self.page.keyboard.type(option)

    def choose(self, label, name, content):
        self.reach(self.box(label))
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Space")
        chooser.value.set_files({"name": name, "mimeType": "", "buffer": content.encode()})
