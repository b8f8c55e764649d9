"""NTC-Concreto 2023: beams. Arguments and results are in SI."""
