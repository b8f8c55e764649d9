"""ACI 318-19, the concrete rules of the aci-asce and agies-2018 editions."""
