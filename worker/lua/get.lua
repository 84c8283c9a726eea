#!lua flags=no-writes
local owner, id = unpack(ARGV)
return visible(id, owner) and record(id)
