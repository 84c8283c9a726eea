#!lua flags=allow-oom
local owner, id = unpack(ARGV)
if not visible(id, owner) then return false end
local status = field(id, 'status')
if status == 'queued' or status == 'running' then set_fields(id, 'cancel', 1) end
if status == 'queued' then finish(id, 'cancelled') end
return record(id)
