import pytest

from paveplan_io.report import linking


@pytest.fixture
def link(tmp_path, monkeypatch):
    def write_and_link(**sources):
        for name, source in sources.items():
            (tmp_path / f"{name}.js").write_text(source)
        return linking.linked("main.js")

    monkeypatch.setattr(linking, "files", lambda _: tmp_path)
    return write_and_link


def test_each_module_keeps_its_own_names_and_none_becomes_a_global(link, browser):
    script = link(
        main='import { twice } from "./other.js";\nconst base = 1;\nexport const answer = twice(base);',
        other="const base = 20;\nexport function twice(more) { return 2 * (base + more); }",
    )
    with browser.new_page() as page:
        assert page.evaluate(script) == {"answer": 42}
        assert page.evaluate("[typeof twice, typeof base, typeof modules]") == ["undefined"] * 3


@pytest.mark.parametrize(
    "main",
    [
        "export default 1;",
        'import * as all from "./other.js";',
        'import { one as uno } from "./other.js";',
        'import { self } from "./main.js";',
    ],
)
def test_a_form_that_cannot_be_joined_is_refused(link, main):
    with pytest.raises(ValueError, match=r"main\.js"):
        link(main=main, other="export const one = 1;")
