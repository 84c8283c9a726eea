#!lua flags=allow-oom
-- Starts an attempt on the oldest queued job. Replies with its id, attempt number and request id.
local token, lease, format = unpack(ARGV)

local function reply(id)
  return redis.call('HMGET', key('job', id), 'id', 'attempts', 'request')
end

-- The worker may be asking again because the first reply never reached it.
for _, id in ipairs(redis.call('ZRANGE', key('status', 'running'), 0, -1)) do
  if holds(id, token) then return reply(id) end
end

local id = redis.call('ZRANGE', key('status', 'queued'), 0, 0)[1]
if not id or tonumber(field(id, 'format')) > tonumber(format) then return false end
set_status(id, 'running', now + lease)
set_fields(id, 'token', token, 'started_at', now)
redis.call('HINCRBY', key('job', id), 'attempts', 1)
observe('wait', field(id, 'created_at'))
return reply(id)
