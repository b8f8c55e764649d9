"""NTC-Concreto 2023: slabs. Arguments and results are in SI."""
