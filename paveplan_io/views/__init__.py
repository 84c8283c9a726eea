"""The bodies of answers, for HTTP and for the files of `paveplan solve` alike.

They are plain values for orjson: a large plan is too big to dump through marshmallow. The tests hold them
against the schemas.
"""
