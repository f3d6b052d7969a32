"""What a problem asks to be worked out."""
