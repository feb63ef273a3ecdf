# One thin shell per host.
