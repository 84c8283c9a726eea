#!lua flags=allow-oom
local id, token, lease, progress, summary = unpack(ARGV)
if not holds(id, token) then return 'lost' end
redis.call('ZADD', key('status', 'running'), now + lease, id)
set_fields(id, 'progress', progress)
if summary ~= '' then redis.call('SET', key('job', id, 'summary'), summary) end
return field(id, 'cancel') and 'cancelled' or 'held'
