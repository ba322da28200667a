"""A user's own words and splits, laid over an archive without compiling it again."""
