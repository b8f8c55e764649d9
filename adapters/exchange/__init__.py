"""The exchange format, `*.trabe.json`, in."""
