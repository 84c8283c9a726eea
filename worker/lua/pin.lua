#!lua flags=allow-oom
-- Replies with the job's record, with 0 if the owner has no pin left, or with nothing if there is no such job.
local owner, id, plan, limit = unpack(ARGV)
if not visible(id, owner) then return false end

local pins = key('owner', owner, 'pinned')
if not field(id, 'pin') and redis.call('ZCARD', pins) >= tonumber(limit) then
  -- An older API deletes a job and leaves its pin.
  for _, other in ipairs(redis.call('ZRANGE', pins, 0, -1)) do
    if not field(other, 'pin') then redis.call('ZREM', pins, other) end
  end
  if redis.call('ZCARD', pins) >= tonumber(limit) then return 0 end
end

redis.call('ZADD', pins, field(id, 'order'), id)
set_fields(id, 'pin', plan)
if field(id, 'finished_at') then retain(id, field(id, 'status')) end
return record(id)
