"""The files that `trabe calc` reads."""
