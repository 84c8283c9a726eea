"""The front page: static files that call the public API as any other client would."""

from api.front_page.serving import install

__all__ = ["install"]
