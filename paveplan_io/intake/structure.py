"""Checks a document against its schema in `openapi.yaml`.

jsonschema-rs is the judge. Its own reports take seconds when every section is wrong, so on failure we
descend through the schema, ask it about each part, and word only the faults that will be listed.
"""

from functools import cache, cached_property
from typing import Any

from jsonschema_rs import Draft202012Validator
from marshmallow import Schema

from paveplan_io.intake import wording
from paveplan_io.intake.refusals import faults_as_refusal, pointer_to
from paveplan_io.schemas.generation import JsonSchema, component_name, component_schemas
from solver.errors import Faults

_ABOUT_PARTS = ("properties", "additionalProperties", "required", "propertyNames", "items")


def check_structure(document: Any, schema: type[Schema]) -> None:
    rule = _rule_for(schema)
    if rule.accepts(document):
        return
    faults = Faults()
    rule.report(document, "", faults)
    with faults_as_refusal():
        faults.raise_any()


@cache
def _rule_for(schema: type[Schema]) -> "_Rule":
    components = component_schemas(schema)
    return _Rule(components[component_name(schema)], components)


class _Rule:
    """One place in the schema."""

    def __init__(self, schema: JsonSchema, components: dict[str, JsonSchema]) -> None:
        self.accepts = Draft202012Validator({**schema, "components": {"schemas": components}}).is_valid
        reference = schema.get("$ref")
        self._schema = components[reference.rpartition("/")[2]] if reference else schema
        self._components = components

    def report(self, value: Any, pointer: str, faults: Faults) -> None:
        """Adds the faults of a value that `accepts` has refused."""
        if self._choices:
            # Of "this or that", the value is judged as the one that it was meant to be.
            meant = (rule for rule in self._choices if rule._kind.accepts(value))
            next(meant, self._choices[0]).report(value, pointer, faults)
        elif not isinstance(value, dict | list) or not self._whole.accepts(value):
            faults.add(pointer, "" if faults.full else wording.bad_value(value, self._schema))
        elif isinstance(value, dict):
            self._report_members(value, pointer, faults)
        else:
            rule = self._items
            for index, item in enumerate(value):
                if not rule.accepts(item):
                    rule.report(item, f"{pointer}/{index}", faults)

    def _report_members(self, value: dict[str, Any], pointer: str, faults: Faults) -> None:
        for key, item in value.items():
            rule = self._properties.get(key) or (self._others if self._keys.accepts(key) else None)
            if rule is None:
                detail = "" if faults.full else wording.unknown_field(key, self._schema)
                faults.add(pointer_to(pointer, key), detail)
            elif not rule.accepts(item):
                rule.report(item, pointer_to(pointer, key), faults)
        for key in self._schema.get("required", ()):
            if key not in value:
                detail = "" if faults.full else wording.missing_field(key, self._properties[key]._schema)
                faults.add(f"{pointer}/{key}", detail)

    def _within(self, schema: JsonSchema) -> "_Rule":
        return _Rule(schema, self._components)

    @cached_property
    def _choices(self) -> list["_Rule"]:
        return [self._within(choice) for choice in self._schema.get("anyOf", ())]

    @cached_property
    def _kind(self) -> "_Rule":
        return self._within({"type": self._schema["type"]})

    @cached_property
    def _whole(self) -> "_Rule":
        """What is asked of a list or object itself, whatever is in it."""
        return self._within({word: rule for word, rule in self._schema.items() if word not in _ABOUT_PARTS})

    @cached_property
    def _items(self) -> "_Rule":
        return self._within(self._schema["items"])

    @cached_property
    def _properties(self) -> dict[str, "_Rule"]:
        return {key: self._within(schema) for key, schema in self._schema.get("properties", {}).items()}

    @cached_property
    def _keys(self) -> "_Rule":
        return self._within(self._schema.get("propertyNames", {}))

    @cached_property
    def _others(self) -> "_Rule | None":
        schema = self._schema.get("additionalProperties", {})
        return None if schema is False else self._within({} if schema is True else schema)
