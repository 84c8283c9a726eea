#!lua flags=allow-oom
-- Pieces that jobs have claimed have no expiry, and stay.
if redis.call('PTTL', ARGV[1]) >= 0 then redis.call('UNLINK', ARGV[1]) end
