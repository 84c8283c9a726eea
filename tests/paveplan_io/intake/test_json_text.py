import codecs
import json

import pytest

from paveplan_io.intake.refusals import InvalidInputError, UnreadableError
from paveplan_io.intake.submission import read_submission
from paveplan_io.limits import Limits

TEXT = '{"name": "Rue de l’Église", "years": 5}'  # noqa: RUF001


def read(text, **options):
    return read_submission(text if isinstance(text, bytes) else text.encode(), Limits(), **options).body


def faults(text):
    with pytest.raises(InvalidInputError) as refusal:
        read(text)
    return {fault.pointer: fault.detail for fault in refusal.value.faults}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_is_read(encoding):
    assert read(TEXT.encode(encoding)) == json.loads(TEXT)


def test_a_doubled_byte_order_mark_is_read():
    assert read(2 * codecs.BOM_UTF8 + TEXT.encode()) == json.loads(TEXT)


def test_a_byte_order_mark_prevails_over_the_charset():
    assert read(TEXT.encode("utf-16"), charset="utf-8") == json.loads(TEXT)


def test_a_code_page_is_read_only_when_declared():
    assert read(TEXT.encode("cp1252"), charset="windows-1252") == json.loads(TEXT)
    with pytest.raises(UnreadableError, match=r"Line 1 has the byte 0x92.*Save the file as UTF-8"):
        read(TEXT.encode("cp1252"))


@pytest.mark.parametrize("charset", ["nonsense", "zlib", "rot13", "punycode", "unicode_escape", "a\0b"])
def test_a_charset_that_is_no_character_set_is_refused(charset):
    with pytest.raises(UnreadableError, match="charset"):
        read(TEXT, charset=charset)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (" \n", "empty"),
        ('{"a": 1,\n}', "Line [12].*trailing comma"),
        ('{"a": 1', "where it ends"),
        ('{\n// note\n"a": 1}', "Line 2, column 1.*no comments"),
        ("{'a': 1}", "straight double quotes"),
        ("@problem.json", "--data-binary"),
        ('{"a": NaN, "b": }', "column 17"),
        ("id,area\n1,2\n", "as its inventory"),
        (b"PK\x03\x04\xff", "workbook.*as its inventory"),
        ("```json\n{}\n```", "Markdown fence"),
        ("x" + "[" * 5000, "not valid JSON"),
    ],
)
def test_what_is_not_json_is_placed_and_explained(text, message):
    with pytest.raises(UnreadableError, match=message):
        read(text)


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e999", "9" * 5000])
def test_a_number_that_is_not_finite_is_pointed_at(number):
    assert list(faults(f'{{"sections": [{{"area": 1}}, {{"area": {number}}}]}}')) == ["/sections/1/area"]


def test_a_repeated_key_is_pointed_at():
    assert faults('{"a/b": [{"pci": 1, "p\\u0063i": 2}]}') == {
        "/a~1b/0/pci": '"pci" is given 2 times. Keep one.'
    }


def test_brackets_colons_and_quotes_in_text_are_not_structure():
    value = {"a": "[" * 99 + '":\\', "b:": '\\"{:'}
    assert read(json.dumps(value)) == value


def test_half_a_character_is_pointed_at_in_values_and_keys():
    assert list(faults('{"name": "\\ud800", "x": {"\\udc00": 1}}')) == ["/name", "/x"]


def test_deep_nesting_names_the_limit():
    assert read("[" * 32 + "]" * 32)
    assert "32 (PAVEPLAN_MAX_NESTING)" in faults("[" * 100_000 + "]" * 100_000)[""]


def test_numeric_ids_keep_the_text_that_they_were_written_with():
    written = ["415.10", "415.1", "7", "1e3", "12.0", "123456789012345678901234567890"]
    sections = ", ".join(f'{{"id": {number}, "area": 1.50}}' for number in written)
    assert read(f'{{"sections": [{sections}]}}')["sections"] == [
        {"id": text, "area": 1.5} for text in written
    ]


def test_numeric_references_become_text_wherever_they_are():
    text = '{"works": [{"section": 1.10}], "base": {"sections": [{"id": 2}]}, "problems": [%s]}'
    assert read(text % '{"committed": [{"section": 2.50}, {"section": true}]}') == {
        "works": [{"section": "1.10"}],
        "base": {"sections": [{"id": "2"}]},
        "problems": [{"committed": [{"section": "2.50"}, {"section": True}]}],
    }
