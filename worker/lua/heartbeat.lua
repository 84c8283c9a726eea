#!lua flags=allow-oom
-- Counts a worker as alive for a while. With no time left, it signs the worker off.
local worker, lifetime = unpack(ARGV)
redis.call('ZADD', key('workers'), now + lifetime, worker)
redis.call('ZREMRANGEBYSCORE', key('workers'), '-inf', now)
