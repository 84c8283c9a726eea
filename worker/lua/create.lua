#!lua
-- Stores one job, or a batch. This is the one script that a full Redis refuses, and it does so before any write.
local format, owner, retention, limit, digest, fingerprint, batch, request = unpack(ARGV, 1, 8)
local FIRST_JOB, ARGUMENTS_PER_JOB = 9, 4
local asked = (#ARGV - FIRST_JOB + 1) / ARGUMENTS_PER_JOB

local earlier = digest ~= '' and earlier_request(owner, digest, fingerprint)
if earlier then return earlier end

local queued = redis.call('ZCARD', key('owner', owner, 'queued'))
if queued + asked > tonumber(limit) then return { 'full', queued } end

local ids = {}
for first = FIRST_JOB, #ARGV, ARGUMENTS_PER_JOB do
  local id, name, warnings, problem = unpack(ARGV, first, first + ARGUMENTS_PER_JOB - 1)
  local order = redis.call('HINCRBY', key('totals'), 'submitted', 1)
  set_fields(id, 'format', format, 'id', id, 'owner', owner, 'order', order, 'name', name, 'warnings', warnings,
    'progress', 0, 'attempts', 0, 'created_at', now, 'retention', retention, 'request', request)
  if batch ~= '' then set_fields(id, 'batch', batch) end
  set_status(id, 'queued', order)
  redis.call('ZADD', key('owner', owner, 'all'), order, id)
  redis.call('SET', key('job', id, 'problem'), problem)
  table.insert(ids, id)
end

local kind, id = 'job', ids[1]
if batch ~= '' then
  kind, id = 'batch', batch
  redis.call('HSET', key(kind, id), 'format', format, 'created_at', now, 'jobs', table.concat(ids, ' '),
    'remaining', asked)
end

if digest ~= '' then
  -- An expired holder of the key, not yet removed, must not take it away when it goes.
  local expired = redis.call('HGET', key('idempotency', digest), 'holder')
  if expired then redis.call('HDEL', expired, 'idempotency') end
  redis.call('HSET', key('idempotency', digest), 'fingerprint', fingerprint, 'id', id, 'holder', key(kind, id))
  redis.call('HSET', key(kind, id), 'idempotency', digest)
end
return { 'created', kind == 'job' and record(id) or batch_reply(id, owner) }
