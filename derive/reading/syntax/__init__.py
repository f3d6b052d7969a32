"""From bytes to YAML entries that know their lines."""
