#!lua flags=allow-oom
-- Members that have expired are out of sight already, and are left to the reaper.
local owner, batch = unpack(ARGV)
local ids = members(batch, owner)
for _, id in ipairs(ids) do remove(id) end
return #ids > 0
