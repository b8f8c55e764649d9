"""NTC-Concreto 2023: columns. Arguments and results are in SI."""
