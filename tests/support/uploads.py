"""Requests written byte by byte, as no HTTP client would."""

import json
import socket
from http.client import HTTPResponse
from typing import Any
from urllib.parse import urlsplit


def connect(url: str) -> socket.socket:
    address = urlsplit(url)
    return socket.create_connection((address.hostname, address.port or 80), timeout=60)


def begin_upload(url: str, length: int | None) -> socket.socket:
    """Sends the head of a validation, and none of its body. With no length, the body is to be chunked."""
    framing = "Transfer-Encoding: chunked" if length is None else f"Content-Length: {length}"
    head = f"POST /v1/validations HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n{framing}"
    connection = connect(url)
    connection.sendall(f"{head}\r\n\r\n".encode())
    return connection


def answer_on(connection: socket.socket) -> tuple[int, Any]:
    with HTTPResponse(connection) as response:
        response.begin()
        return response.status, json.loads(response.read())
