"""The release of Paveplan."""

VERSION = "1.1.0"
