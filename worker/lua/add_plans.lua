#!lua flags=allow-oom
-- After the id and token come names and plans in turn. Readers see none until the job finishes.
local id, token = unpack(ARGV, 1, 2)
if not holds(id, token) then return false end
store_arguments(key('job', id, 'plans'), 3, #ARGV)
return 1
