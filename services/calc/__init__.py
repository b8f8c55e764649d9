"""`trabe calc`: one member, section, plane frame or storey model, with no building model."""
