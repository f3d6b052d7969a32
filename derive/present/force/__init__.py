"""The pages of the force method."""
