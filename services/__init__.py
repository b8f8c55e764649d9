"""The work: each stage takes one frozen type and returns the next."""
