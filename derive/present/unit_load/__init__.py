"""The pages of virtual work."""
