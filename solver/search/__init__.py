"""Population searches over any discrete problem with two objectives."""
