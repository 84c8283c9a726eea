"""A draft's questions at the terminal: asked there and then, or printed with the options that answer them."""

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
    if name == "--set" and isinstance(value, str) and value[:1].isdigit():
        text = json.dumps(value)  # Or a sheet named 2024 would be taken as a number
    return f"{name} {shlex.quote(start + text)}"
