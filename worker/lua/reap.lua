#!lua flags=allow-oom
-- Replies with the jobs whose leases had run out, each with its new status, and the number of messages missing.
local lease, most_attempts, failure, message_queue = unpack(ARGV)
local MOST_REMOVED = 200 -- Per status and call, so that Redis is never held for long
local running = key('status', 'running')

-- After a gap in the reapers' watch it may be Redis that was away, and no worker could have renewed.
local holders = redis.call('ZRANGE', running, 0, -1)
if #holders > 0 then
  local last_watch = redis.call('SET', key('last-watch'), now, 'GET')
  if now - (last_watch or 0) > lease / 2 then
    for _, id in ipairs(holders) do redis.call('ZADD', running, 'GT', now + lease, id) end
  end
end

local reaped = {}
for _, id in ipairs(redis.call('ZRANGE', running, '-inf', now, 'BYSCORE')) do
  count('lost_attempts')
  abandon_attempt(id)
  if field(id, 'status') == 'queued' and tonumber(field(id, 'attempts')) >= tonumber(most_attempts) then
    set_fields(id, 'error', failure)
    finish(id, 'failed')
  end
  table.insert(reaped, { id, field(id, 'status') })
end

for _, status in ipairs(FINAL_STATUSES) do
  for _, id in ipairs(redis.call('ZRANGE', key('status', status), '-inf', now, 'BYSCORE', 'LIMIT', 0, MOST_REMOVED)) do
    remove(id)
  end
end

return { reaped, redis.call('ZCARD', key('status', 'queued')) - redis.call('LLEN', message_queue) }
