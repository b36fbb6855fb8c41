"""Each step holds the data of one claim, checks the claim from that data, and words it."""
