#!lua flags=allow-oom
local owner, batch = unpack(ARGV)
for _, id in ipairs(members(batch, owner)) do cancel(id) end
return batch_reply(batch, owner)
