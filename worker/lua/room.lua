#!lua
-- Replies with 1 if there is memory to spare for new work. It writes nothing, but it has the flags of create.lua,
-- so whatever makes Redis refuse that makes it refuse this.
local memory = redis.pcall('INFO', 'memory')
if type(memory) ~= 'string' then return 1 end -- This user may not ask

local function figure(name)
  return tonumber(string.match(memory, '\n' .. name .. ':(%d+)') or 0)
end

local used = figure('used_memory') - figure('mem_not_counted_for_evict')
return figure('maxmemory') == 0 or used + ARGV[1] <= figure('maxmemory')
