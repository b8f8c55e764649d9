"""Guatemala's AGIES NSE 2018, with ACI 318-19 for concrete."""
