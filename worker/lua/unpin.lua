#!lua flags=allow-oom
local owner, id = unpack(ARGV)
if not visible(id, owner) then return false end
redis.call('ZREM', key('owner', owner, 'pinned'), id)
if redis.call('HDEL', key('job', id), 'pin') == 1 and field(id, 'finished_at') then retain(id, field(id, 'status')) end
return record(id)
