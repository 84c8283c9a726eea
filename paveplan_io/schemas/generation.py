"""From marshmallow to JSON Schema, in the same way for `openapi.yaml` and for validation."""

import inspect
from typing import Any

import yaml
from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from apispec.ext.marshmallow.common import resolve_schema_cls
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from marshmallow import Schema, fields, validate

OPENAPI_VERSION = "3.1.0"

JsonSchema = dict[str, Any]


class _Converter(OpenAPIConverter):
    """Says what apispec leaves out: exclusive limits, rules for keys, and a schema's docstring."""

    def field2range(self, field: fields.Field[Any], ret: JsonSchema) -> JsonSchema:
        keywords: JsonSchema = super().field2range(field, ret)
        for rule in field.validators:
            if isinstance(rule, validate.Range):
                if not rule.min_inclusive and "minimum" in keywords:
                    keywords["exclusiveMinimum"] = keywords.pop("minimum")
                if not rule.max_inclusive and "maximum" in keywords:
                    keywords["exclusiveMaximum"] = keywords.pop("maximum")
        return keywords

    def dict2properties(self, field: fields.Field[Any], **kwargs: Any) -> JsonSchema:
        keywords: JsonSchema = super().dict2properties(field, **kwargs)
        if isinstance(field, fields.Dict) and field.key_field is not None and field.key_field.validators:
            keywords["propertyNames"] = self.field2property(field.key_field)
        return keywords

    def schema2jsonschema(self, schema: Any) -> JsonSchema:
        keywords: JsonSchema = super().schema2jsonschema(schema)  # type: ignore[no-untyped-call]
        return {"description": inspect.cleandoc(resolve_schema_cls(schema).__doc__ or ""), **keywords}


class SchemaPlugin(MarshmallowPlugin):
    Converter = _Converter


def component_schemas(*roots: type[Schema]) -> dict[str, JsonSchema]:
    """The `components/schemas` that these schemas give rise to, by name."""
    plugin = SchemaPlugin()
    spec = APISpec("", "", OPENAPI_VERSION, plugins=[plugin])
    assert plugin.converter is not None
    for root in roots:
        plugin.converter.resolve_nested_schema(root)  # type: ignore[no-untyped-call]
    schemas: dict[str, JsonSchema] = spec.to_dict()["components"]["schemas"]
    return schemas


def component_name(schema: type[Schema]) -> str:
    return schema.__name__.removesuffix("Schema")


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_sequence(
        self, tag: str, sequence: Any, flow_style: bool | None = None
    ) -> yaml.SequenceNode:
        return super().represent_sequence(tag, sequence, not any(isinstance(item, dict) for item in sequence))

    def represent_scalar(self, tag: str, value: Any, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)


def as_yaml(spec: APISpec) -> str:
    document = spec.to_dict()
    ordered = {key: document[key] for key in ("openapi", "info", "servers", "security", "tags")} | document
    body = yaml.dump(ordered, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110)
    return f"# Generated from the schemas and the routes by `python -m api.openapi`. Do not edit.\n{body}"
