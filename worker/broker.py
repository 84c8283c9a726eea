"""The Celery app, set up so that losing or repeating a message does no harm."""

import ssl
from typing import Any
from urllib.parse import quote

from celery import Celery
from redis.connection import parse_url

from worker import transport
from worker.connection import MESSAGE_QUEUE
from worker.settings import JobSettings

TASK_NAME = "paveplan.run_next_job"

# Redis holds the job before its message is sent, so a caller is never kept waiting long for this.
_PUBLISH_TIMEOUT_SECONDS = 1.5


def create_celery(settings: JobSettings, *, consumer: bool) -> Celery:
    transport.register()
    url, tls = _broker_address(settings.redis_url)
    # A consumer's socket must outlast its blocking pop.
    timeout = 5.0 if consumer else _PUBLISH_TIMEOUT_SECONDS
    app = Celery("paveplan", set_as_current=consumer)
    app.conf.update(
        # These two, unlike `broker_url`, win over a CELERY_BROKER_URL meant for another application.
        broker_read_url=url,
        broker_write_url=url,
        broker_use_ssl=tls,
        broker_transport_options={
            "socket_timeout": timeout,
            "socket_connect_timeout": timeout,
            "health_check_interval": 5,
            "ack_emulation": False,
            "priority_steps": [0],
        }
        | ({} if consumer else {"max_retries": 0}),
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,
        broker_pool_limit=None,
        task_publish_retry=False,
        task_default_queue=MESSAGE_QUEUE,
        task_serializer="json",
        result_serializer="json",
        accept_content=["json"],
        task_ignore_result=True,
        # A late acknowledgement stops the consumer for good if Redis restarts. Leases cover lost tasks.
        task_acks_late=False,
        worker_disable_prefetch=True,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_cancel_long_running_tasks_on_connection_loss=False,
    )
    return app


def _broker_address(redis_url: str) -> tuple[str, dict[str, Any] | None]:
    """The same server as the store's, in kombu's terms. Left alone, kombu would trust any certificate."""
    parts: dict[str, Any] = parse_url(redis_url)  # type: ignore[no-untyped-call]
    user, password = (quote(parts.get(name, ""), safe="") for name in ("username", "password"))
    login, database = f"{user}:{password}@" if user or password else "", parts.get("db", 0)
    if "path" in parts:
        return f"{transport.SCHEME}+socket://{login}{quote(parts['path'])}?virtual_host={database}", None
    host = parts.get("host", "localhost")
    address = f"{f'[{host}]' if ':' in host else host}:{parts.get('port', 6379)}"
    url = f"{transport.SCHEME}://{login}{address}/{database}"
    if not redis_url.startswith("rediss:"):
        return url, None
    options = {name: value for name, value in parts.items() if name.startswith("ssl_")}
    return url, {"ssl_cert_reqs": ssl.CERT_REQUIRED} | options
