"""The CFE's seismic manual of 2015, with NTC 2023 for loads and concrete."""
