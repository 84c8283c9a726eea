#!lua flags=no-writes
-- Looks back through the owner's jobs from the cursor. Replies with the next cursor and the batch found, if any;
-- or with nothing if there are no more jobs. Batches have no index, which those of format 1 would be missing from.
local owner, cursor = unpack(ARGV)
local MOST_PASSED = 1000 -- So that Redis is never held for long
local index = key('owner', owner, 'all')

for _ = 1, MOST_PASSED do
  local entry = redis.call('ZRANGE', index, '(' .. cursor, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, 1, 'WITHSCORES')
  if #entry == 0 then return false end
  cursor = entry[2]
  local batch = field(entry[1], 'batch')
  local ids = batch and members(batch, owner) or {}
  -- No other job comes between a batch's members.
  if #ids > 0 then return { field(ids[1], 'order'), batch_reply(batch, owner) } end
end
return { cursor, false }
