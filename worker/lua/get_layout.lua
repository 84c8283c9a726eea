#!lua flags=no-writes
-- Replies with the hash that holds a problem's pieces, and their names; or with nothing if it is not in pieces.
local id = ARGV[1]
local layout = field(id, 'format') ~= '1' and redis.call('GET', key('job', id, 'problem'))
return layout and { pieces_key(id), layout }
