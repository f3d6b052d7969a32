"""What the methods of joints and of sections share: each falls back on the other where it cannot go on."""
