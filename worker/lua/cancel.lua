#!lua flags=allow-oom
local owner, id = unpack(ARGV)
if not visible(id, owner) then return false end
cancel(id)
return record(id)
