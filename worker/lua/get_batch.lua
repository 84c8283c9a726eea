#!lua flags=no-writes
local owner, id = unpack(ARGV)
return batch_reply(id, owner)
