#!lua flags=allow-oom
local message_queue, message = unpack(ARGV)
redis.call('LPUSH', message_queue, message)
