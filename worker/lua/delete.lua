#!lua flags=allow-oom
local owner, id = unpack(ARGV)
if not visible(id, owner) then return false end
remove(id)
return 1
