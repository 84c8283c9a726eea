"""Clients that each ask again as soon as they have an answer.

They share one thread and parse little, because they run on the cores that they are measuring.
"""

import asyncio
import re
import time
from urllib.parse import urlsplit

_LENGTH = re.compile(rb"\r\ncontent-length: (\d+)", re.IGNORECASE)


def response_times(url: str, clients: int, requests_each: int) -> list[float]:
    async def run_all() -> list[list[float]]:
        async with asyncio.timeout(300):
            return await asyncio.gather(*(_client(url, requests_each) for _ in range(clients)))

    return [seconds for times in asyncio.run(run_all()) for seconds in times]


async def _client(url: str, requests: int) -> list[float]:
    parts, times = urlsplit(url), []
    request = f"GET {parts.path} HTTP/1.1\r\nHost: {parts.netloc}\r\n\r\n".encode()
    reader, writer = await asyncio.open_connection(parts.hostname, parts.port)
    for _ in range(requests):
        started = time.perf_counter()
        writer.write(request)
        head = await reader.readuntil(b"\r\n\r\n")
        length = _LENGTH.search(head)
        if not (length and head.startswith(b"HTTP/1.1 200")):
            raise RuntimeError(f"Unexpected answer: {head!r}")
        await reader.readexactly(int(length[1]))
        times.append(time.perf_counter() - started)
    writer.close()
    return times
