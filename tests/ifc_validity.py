"""What IfcOpenShell's validator has against a file."""

import ifcopenshell
import ifcopenshell.validate


def schema_errors(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger)
    return sorted(f"{entry.get('attribute')}: {entry['message']}" for entry in logger.statements)
