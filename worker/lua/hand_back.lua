#!lua flags=allow-oom
local id, token = unpack(ARGV)
if not holds(id, token) then return false end
redis.call('HINCRBY', key('job', id), 'attempts', -1)
abandon_attempt(id)
return 1
