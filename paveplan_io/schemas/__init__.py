"""The marshmallow schemas: the one source of `openapi.yaml`, and through it of validation."""
