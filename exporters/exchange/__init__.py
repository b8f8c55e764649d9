"""A Building out: as an exchange file, or as IFC."""
