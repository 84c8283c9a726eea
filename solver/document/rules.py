"""The `targets` and `quotas` of a document, each checked by itself."""

from collections.abc import Iterator
from typing import Any

from solver.document.magnitudes import LARGEST
from solver.document.wording import Document, add_unknown, outside_plan, pointer_token, quoted
from solver.errors import Faults
from solver.policy.measures import MEASURES, Kind, TargetMeasure, names_of
from solver.policy.rules import Limit, Rule
from solver.problem import Problem

_RESERVED_IDS = {"min_pci": "the floor", "committed": "committed work"}
_FIELDS: dict[Kind, str] = {"target": "targets", "quota": "quotas"}


def read_rules(document: Document, problem: Problem, faults: Faults) -> dict[str, Rule]:
    """Each rule, by its pointer."""
    rules: dict[str, Rule] = {}
    first_use: dict[str, str] = {}
    for pointer, kind, entry in _entries(document):
        if entry["measure"] not in names_of(kind):
            add_unknown(faults, f"{pointer}/measure", f"{kind} measure", entry["measure"], names_of(kind))
            continue
        rule = rules[pointer] = Rule(
            kind=kind,
            id=entry["id"],
            measure=entry["measure"],
            where={name: _texts(wanted) for name, wanted in entry.get("where", {}).items()},
            for_each=entry.get("for_each"),
            years=_years(entry, pointer, problem, faults),
            at_least=_limit(entry.get("at_least")),
            at_most=_limit(entry.get("at_most")),
            treatments=tuple(entry["treatments"]) if "treatments" in entry else None,
            per_plan=entry.get("per") == "plan",
            below=None if entry.get("below") is None else float(entry["below"]),
        )
        _check_id(rule.id, pointer, first_use.setdefault(rule.id, pointer), faults)
        _check_tags(entry, pointer, problem, faults)
        _check_treatments(rule, pointer, problem, faults)
        _check_sides(rule, pointer, faults)
        _check_limit(rule, rule.at_least, f"{pointer}/at_least", faults)
        _check_limit(rule, rule.at_most, f"{pointer}/at_most", faults)
        _check_order(rule, pointer, faults)
        _check_below(rule, pointer, faults)
    return rules


def _entries(document: Document) -> Iterator[tuple[str, Kind, Document]]:
    for kind, field in _FIELDS.items():
        for place, entry in enumerate(document.get(field) or ()):
            yield f"/{field}/{place}", kind, entry


def _texts(wanted: Any) -> tuple[str, ...]:
    return tuple(map(str, wanted)) if isinstance(wanted, list) else (str(wanted),)


def _limit(given: Any) -> Limit:
    if isinstance(given, list):
        return tuple(map(float, given))
    return "current" if isinstance(given, str) else None if given is None else float(given)


def _years(entry: Document, pointer: str, problem: Problem, faults: Faults) -> range:
    """Empty where they are at fault."""
    planned = problem.year_labels
    first, last = int(entry.get("from_year", planned[0])), int(entry.get("to_year", planned[-1]))
    for field, year in (("from_year", first), ("to_year", last)):
        if year not in planned:
            faults.add(f"{pointer}/{field}", outside_plan(year, planned))
    if first not in planned or last not in planned:
        return range(0)
    if first > last:
        faults.add(f"{pointer}/to_year", f"{last} comes before 'from_year', {first}. Swap the two.")
    return range(first - planned.start, last - planned.start + 1)


def _check_id(name: str, pointer: str, first_use: str, faults: Faults) -> None:
    if name in _RESERVED_IDS:
        detail = f"Errors use the id {quoted(name)} for {_RESERVED_IDS[name]}. Give this rule another id."
        faults.add(f"{pointer}/id", detail)
    elif first_use != pointer:
        detail = f"The id {quoted(name)} is already used by {first_use}. Give each its own id."
        faults.add(f"{pointer}/id", detail)


def _check_tags(entry: Document, pointer: str, problem: Problem, faults: Faults) -> None:
    tags = problem.sections.tags
    for name, wanted in entry.get("where", {}).items():
        place = f"{pointer}/where/{pointer_token(name)}"
        if name not in tags:
            add_unknown(faults, place, "tag", name, tags)
            continue
        for index, value in enumerate(_texts(wanted)):
            if value not in tags[name].numbers:
                at = f"{place}/{index}" if isinstance(wanted, list) else place
                add_unknown(faults, at, f"{quoted(name)} with the value", value, tags[name].values)
    if "for_each" in entry and entry["for_each"] not in tags:
        add_unknown(faults, f"{pointer}/for_each", "tag", entry["for_each"], tags)


def _check_treatments(rule: Rule, pointer: str, problem: Problem, faults: Faults) -> None:
    known = [treatment.id for treatment in problem.treatments]
    for place, name in enumerate(rule.treatments or ()):
        if name not in known:
            add_unknown(faults, f"{pointer}/treatments/{place}", "treatment", name, known)


def _check_sides(rule: Rule, pointer: str, faults: Faults) -> None:
    if not isinstance(measure := rule.definition, TargetMeasure):
        if "current" in (rule.at_least, rule.at_most):
            faults.add(pointer, f'Quota {quoted(rule.id)} has no "current" value. Give a number.')
        elif rule.at_least is None and rule.at_most is None:
            faults.add(pointer, f"Quota {quoted(rule.id)} has no limit. Give 'at_least', 'at_most' or both.")
        return
    right, wrong = measure.side, "at_least" if measure.side == "at_most" else "at_most"
    if getattr(rule, wrong) is not None:
        detail = (
            f"'{wrong}' on {rule.measure} would ask for worse roads. "
            f"Remove it, and give the target as '{right}'."
        )
        faults.add(f"{pointer}/{wrong}", detail)
    elif getattr(rule, right) is None:
        detail = f"Target {quoted(rule.id)} has no limit. Give '{right}', as a number or \"current\"."
        faults.add(f"{pointer}/{right}", detail)


def _check_below(rule: Rule, pointer: str, faults: Faults) -> None:
    if rule.below is None:
        return
    takers = [name for name, each in MEASURES.items() if isinstance(each, TargetMeasure) and each.words_below]
    if rule.measure not in takers:
        detail = f"{rule.measure} does not use 'below'. Remove it, or measure {' or '.join(takers)}."
        faults.add(f"{pointer}/below", detail)
    elif not 0 < rule.below <= 100:
        faults.add(f"{pointer}/below", f"'below' is {rule.below:g}. Give a PCI above 0, and up to 100.")


def _check_order(rule: Rule, pointer: str, faults: Faults) -> None:
    if rule.kind == "target" or rule.at_least is None or rule.at_most is None:
        return
    lows, highs = (
        limit if isinstance(limit, tuple) else (limit,) * len(rule.periods)
        for limit in (rule.at_least, rule.at_most)
    )
    for place, (low, high) in enumerate(zip(lows, highs, strict=False)):
        if float(low) > float(high):
            at = f"{pointer}/at_least/{place}" if isinstance(rule.at_least, tuple) else f"{pointer}/at_least"
            faults.add(
                at, f"No plan can have at least {low:,.10g} and at most {high:,.10g}. Swap the two limits."
            )
            return


def _check_limit(rule: Rule, limit: Limit, pointer: str, faults: Faults) -> None:
    if isinstance(limit, float):
        _check_size(rule, limit, pointer, faults)
    elif isinstance(limit, tuple):
        if rule.years and len(limit) != len(rule.periods):
            remedy = (
                "is one sum over its years, as 'per' is \"plan\". Give one number."
                if rule.per_plan
                else f"covers {len(rule.years)} year(s). Give one number, or one for each of those years."
            )
            faults.add(pointer, f"This list has {len(limit)} values, but {quoted(rule.id)} {remedy}")
        for place, value in enumerate(limit):
            _check_size(rule, value, f"{pointer}/{place}", faults)


def _check_size(rule: Rule, value: float, pointer: str, faults: Faults) -> None:
    if rule.definition.unit == "share" and value > 1:
        remedy = f"For {value:g}%, write {value / 100:g}." if value <= 100 else "For 10%, write 0.1."
        faults.add(pointer, f"{rule.measure} is a share from 0 to 1, so it cannot be {value:g}. {remedy}")
    elif rule.definition.unit == "pci" and value > 100:
        faults.add(pointer, f"No PCI is as high as {value:g}. Give a number from 0 to 100.")
    elif value > LARGEST:
        detail = f"{value:g} is so large that it would overflow the totals. For no limit, leave it out."
        faults.add(pointer, detail)
