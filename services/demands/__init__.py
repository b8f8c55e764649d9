"""From the solved frame to what each member must resist."""
