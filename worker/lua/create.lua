#!lua
-- Stores one job, or a batch. A full Redis refuses only this, upload.lua and room.lua, and does so before any write.
-- After these arguments come the jobs, and then the pieces of their problems that were not uploaded ahead.
local format, owner, retention, limit, digest, fingerprint, request, batch, batch_name, preset, pieces, uploaded, asked =
  unpack(ARGV, 1, 13)
local FIRST_JOB, ARGUMENTS_PER_JOB = 14, 7
local first_piece = FIRST_JOB + asked * ARGUMENTS_PER_JOB

local earlier = digest ~= '' and earlier_request(owner, digest, fingerprint)
if earlier then return earlier end

local queued = redis.call('ZCARD', key('owner', owner, 'queued'))
if queued + asked > tonumber(limit) then return { 'full', queued } end

if redis.call('HLEN', pieces) ~= tonumber(uploaded) then return { 'upload lost' } end
redis.call('PERSIST', pieces)
store_arguments(pieces, first_piece, #ARGV)

local ids = {}
for first = FIRST_JOB, first_piece - 1, ARGUMENTS_PER_JOB do
  local id, name, warnings, layout, problem_bytes, section_years, about =
    unpack(ARGV, first, first + ARGUMENTS_PER_JOB - 1)
  local order = redis.call('HINCRBY', key('totals'), 'submitted', 1)
  set_fields(id, 'format', format, 'id', id, 'owner', owner, 'order', order, 'name', name, 'warnings', warnings,
    'progress', 0, 'attempts', 0, 'created_at', now, 'retention', retention, 'request', request,
    'problem_bytes', problem_bytes, 'section_years', section_years, 'about', about)
  if batch ~= '' then set_fields(id, 'batch', batch) end
  set_status(id, 'queued', order)
  redis.call('ZADD', key('owner', owner, 'all'), order, id)
  redis.call('SET', key('job', id, 'problem'), layout)
  for piece in string.gmatch(layout, '%d+') do redis.call('HINCRBY', pieces, piece .. ':uses', 1) end
  table.insert(ids, id)
end

local kind, id = 'job', ids[1]
if batch ~= '' then
  kind, id = 'batch', batch
  redis.call('HSET', key(kind, id), 'format', format, 'created_at', now, 'jobs', table.concat(ids, ' '),
    'remaining', asked, 'name', batch_name, 'preset', preset)
end

if digest ~= '' then
  -- An expired holder of the key, not yet removed, must not take it away when it goes.
  local expired = redis.call('HGET', key('idempotency', digest), 'holder')
  if expired then redis.call('HDEL', expired, 'idempotency') end
  redis.call('HSET', key('idempotency', digest), 'fingerprint', fingerprint, 'id', id, 'holder', key(kind, id))
  redis.call('HSET', key(kind, id), 'idempotency', digest)
end
return { 'created', kind == 'job' and record(id) or batch_reply(id, owner) }
