#!lua flags=no-writes
local id = ARGV[1]
return { redis.call('GET', key('job', id, 'summary')), field(id, 'highlights') and 1 or 0 }
