#!lua flags=allow-oom
-- After the id and token come names and plans in turn. Readers see none until the job finishes.
local id, token = unpack(ARGV, 1, 2)
if not holds(id, token) then return false end
for name = 3, #ARGV, 2 do
  redis.call('HSET', key('job', id, 'plans'), ARGV[name], ARGV[name + 1])
end
return 1
