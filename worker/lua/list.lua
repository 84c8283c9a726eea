#!lua flags=no-writes
-- Replies with a page of records, newest first, and the next page's cursor if there is one.
local owner, status, cursor, limit = unpack(ARGV)
local index, jobs, last = key('owner', owner, status), {}, cursor
while true do
  local entry = redis.call('ZRANGE', index, '(' .. cursor, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, 1, 'WITHSCORES')
  if #entry == 0 then return { jobs, false } end
  cursor = entry[2]
  if visible(entry[1], owner) then
    if #jobs == tonumber(limit) then return { jobs, last } end
    table.insert(jobs, record(entry[1]))
    last = cursor
  end
end
