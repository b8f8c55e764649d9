"""NTC-Concreto 2023: footings. Arguments and results are in SI."""
