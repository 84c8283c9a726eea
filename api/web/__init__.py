"""What all routes share: reading bodies, access, errors, compression and the log."""
