"""What every solution has, whatever its method: its opening and closing steps, and its results."""
