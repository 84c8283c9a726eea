from worker.connection import Connection
from worker.monitoring import durability_risks


def test_a_redis_that_could_lose_jobs_is_pointed_out(own_redis):
    connection = Connection(own_redis.url)
    assert durability_risks(connection) == []

    own_redis.client.config_set("appendonly", "no", "maxmemory-policy", "allkeys-lru")

    persistence, eviction = durability_risks(connection)
    assert "appendonly yes" in persistence
    assert "noeviction" in eviction
