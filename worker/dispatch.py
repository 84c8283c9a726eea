"""Tells the workers that jobs are waiting.

A message names no job: it means "claim the next queued one". So a lost message strands no job in
particular, and the reaper need only keep as many messages as there are queued jobs.
"""

import logging

from kombu.exceptions import KombuError
from redis import RedisError

from worker.broker import TASK_NAME, create_celery
from worker.settings import JobSettings

logger = logging.getLogger(__name__)


class Dispatcher:
    def __init__(self, settings: JobSettings) -> None:
        self._celery = create_celery(settings, consumer=False)

    def publish(self, jobs: int = 1) -> None:
        """Never fails: the jobs are already stored, and the reaper makes up for missing messages."""
        try:
            with self._celery.connection_for_write() as connection:
                producer = self._celery.amqp.Producer(connection, auto_declare=False)
                for _ in range(jobs):
                    self._celery.send_task(TASK_NAME, producer=producer, ignore_result=True)
        except (KombuError, RedisError, OSError) as error:
            logger.warning("Could not wake a worker; the reaper will", extra={"cause": str(error)})
