"""A draft's questions at the terminal: asked there and then, or printed with the options that answer them."""

import csv
import io
import json
import shlex
from typing import Any

import click

from paveplan.drafting.flags import Setting, flag_for, number
from paveplan.library.terminal import printable, say
from paveplan_io.drafts import Question

_MOST_PRINTED = 12


def ask(question: Question) -> Setting:
    say()
    say(question.detail)
    if question.kind == "text":
        return question.pointer, click.prompt("Your answer")
    if question.kind == "matching":
        return question.pointer, _ask_matching(question)
    if question.kind == "several":
        labelled = zip(question.candidates, question.labels, strict=True)
        return question.pointer, [
            value
            for value, label in labelled
            if click.confirm(printable(f"  {label}"), value in question.suggested)
        ]
    if question.kind != "choice":
        pcis = [_prompt_number(f"  {label}") for label in question.labels]
        pairs = list(zip(question.candidates, pcis, strict=True))
        return question.pointer, dict(pairs) if question.kind == "ratings" else [list(pair) for pair in pairs]
    other = question.alternative
    labels = [*question.labels, *([other.detail] if other else [])]
    chosen = len(labels)
    if question.candidates:
        for place, label in enumerate(labels, 1):
            say(f"  {place}) {label}")
        chosen = click.prompt("Number of your choice", type=click.IntRange(1, len(labels)))
    if other and chosen == len(labels):
        return other.pointer, _prompt_number(other.detail)
    return question.pointer, question.candidates[chosen - 1]


def _ask_matching(question: Question) -> dict[str, str | None]:
    for place, option in enumerate(question.options, 1):
        say(f"  {place}) {option.label}")
    values, answer = [option.value for option in question.options], {}
    for word, likely in zip(question.candidates, question.suggested, strict=True):
        default = values.index(likely) + 1 if likely in values else None
        answer[word] = values[click.prompt(printable(word), default, type=click.IntRange(1, len(values))) - 1]
    return answer


def _prompt_number(label: str) -> float:
    answer: float = click.prompt(printable(label), value_proc=number)
    return answer


def print_question(place: int, question: Question) -> None:
    say()
    say(f"{place}. {question.detail}")
    ways = _ways_to_answer(question)
    width = max((len(option) for option, label in ways if label), default=0)
    for option, label in ways:
        say(f"     {option:{width}}  {label}".rstrip())


def _ways_to_answer(question: Question) -> list[tuple[str, str]]:
    if question.kind == "ratings":
        return [(" ".join(f"--rating {shlex.quote(word)}=PCI" for word in question.candidates), "")]
    if question.kind == "matching":
        pairs = zip(question.candidates, question.suggested, strict=True)
        likely = " ".join(
            f"--past-treatment {shlex.quote(word)}={shlex.quote(each) if each else ''}"
            for word, each in pairs
        )
        known = ", ".join(each.value for each in question.options if each.value)
        return [(likely, ""), (f"That is a guess. After each =, put nothing or one of: {known}.", "")]
    if question.kind == "several":
        row = io.StringIO()
        csv.writer(row, lineterminator="").writerow(question.candidates)
        return [
            (_option(question.pointer, row.getvalue()), "All of these"),
            (_option(question.pointer, ""), "None"),
        ]
    if question.kind == "conversion":
        points = ", ".join(f"[{label}, PCI]" for label in question.labels)
        return [(_option(question.pointer, f"[{points}]"), "")]
    if question.kind == "text":
        return [(_option(question.pointer, "TEXT"), "")]
    labelled = list(zip(question.candidates, question.labels, strict=True))
    ways = [(_option(question.pointer, value), label) for value, label in labelled]
    ways = ways if len(ways) <= _MOST_PRINTED else [*ways[: _MOST_PRINTED - 2], ("…", ""), ways[-1]]
    if other := question.alternative:
        ways.append((_option(other.pointer, "NUMBER"), other.detail))
    return ways


def _option(pointer: str, value: Any) -> str:
    name, _, start = flag_for(pointer).partition(" ")
    text = "" if value is None else value if isinstance(value, str) else json.dumps(value)
    if name == "--good":
        text = text.removesuffix("_is_good")
    if name == "--set" and isinstance(value, str) and value[:1].isdigit():
        text = json.dumps(value)  # Or a sheet named 2024 would be taken as a number
    return f"{name} {shlex.quote(start + text)}"
