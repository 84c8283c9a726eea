#!lua flags=no-writes
-- The arguments are the statuses to count.
local counts = {}
for place, status in ipairs(ARGV) do counts[place] = redis.call('ZCARD', key('status', status)) end
local oldest = redis.call('ZRANGE', key('status', 'queued'), 0, 0)[1]
return {
  counts,
  oldest and math.max(now - field(oldest, 'created_at'), 0) or 0,
  redis.call('ZCOUNT', key('workers'), now + 1, '+inf'),
  redis.call('HGETALL', key('totals')),
}
