"""The `trabe` command."""
