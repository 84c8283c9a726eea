#!lua flags=no-writes
return earlier_request(unpack(ARGV))
