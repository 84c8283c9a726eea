#!lua flags=allow-oom
-- Replies with the job's final status, or with nothing if this attempt no longer holds it.
local id, token, dropped_plans, failure, summary, highlights, recommendation, warnings = unpack(ARGV)
if field(id, 'token') ~= token then return false end
if not holds(id, token) then return field(id, 'status') end -- A retry: the first reply was lost

local status = field(id, 'cancel') and 'cancelled' or failure ~= '' and 'failed' or 'succeeded'
if failure == '' then
  redis.call('SET', key('job', id, 'summary'), summary)
  set_fields(id, 'highlights', highlights, 'recommendation', recommendation, 'solver_warnings', warnings)
else
  drop_result(id)
end
if status == 'failed' then set_fields(id, 'error', failure) end
if status == 'succeeded' then set_fields(id, 'progress', 1) end
redis.call('HINCRBY', key('totals'), 'dropped_plans', dropped_plans)
finish(id, status)
return status
